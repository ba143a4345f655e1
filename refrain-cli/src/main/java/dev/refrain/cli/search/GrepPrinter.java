package dev.refrain.cli.search;

import dev.refrain.FoundLines;
import dev.refrain.LineQuery;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.OutputBuffer;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.search.GrepColors.Part;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes what grep found, in GNU grep's format. */
final class GrepPrinter {
    private static final long NO_CONTEXT = -1;

    private final OutputBuffer out;
    private final NumberWriter numbers;
    private final GrepColors colors;
    private final boolean showsMatches;
    private final boolean textOnly;
    private final boolean utf8;
    private final char terminator;
    private final boolean invert;
    private final boolean onlyMatching;
    private final boolean lineNumbers;
    private final boolean offsets;
    private final boolean nullAfterName;
    private final boolean lineBuffered;
    private final long before;
    private final long after;
    private final byte @Nullable [] groupSeparator;
    private boolean printedAny;

    GrepPrinter(Arguments arguments, Console console) throws UsageException {
        out = console.out();
        numbers = new NumberWriter(out);
        colors = new GrepColors(arguments, console);
        textOnly = GrepOptions.skipsBinary(arguments);
        utf8 = console.localeIsUtf8();
        terminator = arguments.has(GrepOptions.NULL_DATA) ? '\0' : '\n';
        invert = arguments.has(GrepOptions.INVERT);
        onlyMatching = arguments.has(GrepOptions.ONLY_MATCHING);
        showsMatches = onlyMatching || colors.colours(matchPart());
        lineNumbers = arguments.has(GrepOptions.LINE_NUMBER);
        offsets = arguments.has(GrepOptions.BYTE_OFFSET);
        nullAfterName = arguments.has(GrepOptions.NULL);
        lineBuffered = arguments.has(GrepOptions.LINE_BUFFERED) || console.outIsTerminal();
        Option around = arguments.lastOf(GrepOptions.CONTEXT, GrepOptions.CONTEXT_DIGITS);
        long context = around == null ? NO_CONTEXT : arguments.number(around, 0, Long.MAX_VALUE, 0);
        before = arguments.number(GrepOptions.BEFORE, 0, Long.MAX_VALUE, context);
        after = arguments.number(GrepOptions.AFTER, 0, Long.MAX_VALUE, context);
        boolean separates = (before != NO_CONTEXT || after != NO_CONTEXT)
                && arguments.lastOf(GrepOptions.SEPARATOR, GrepOptions.NO_SEPARATOR) != GrepOptions.NO_SEPARATOR;
        groupSeparator =
                separates ? arguments.text(GrepOptions.SEPARATOR, "--").getBytes(StandardCharsets.UTF_8) : null;
    }

    LineQuery withContext(LineQuery query) {
        return query.withContext(Math.max(before, 0), Math.max(after, 0));
    }

    /** Prints one text's lines, after a name if there is one, and returns whether there were any. */
    boolean printLines(FoundLines lines, byte @Nullable [] name) throws IOException {
        long following = -1;
        while (lines.next()) {
            if (groupSeparator != null && printedAny && lines.offset() != following) {
                colors.write(Part.SEPARATOR, groupSeparator, 0, groupSeparator.length);
                endLine('\n');
            }
            printLine(lines, name);
            printedAny = true;
            following = lines.offset() + lines.length() + 1;
        }
        return following >= 0;
    }

    void printCount(byte @Nullable [] name, long count) throws IOException {
        printName(name, ':');
        numbers.write(count);
        endLine('\n');
    }

    void printNameAlone(byte[] name) throws IOException {
        colors.write(Part.NAME, name, 0, name.length);
        out.write(nullAfterName ? 0 : '\n');
    }

    private Part matchPart() {
        return invert ? Part.CONTEXT_MATCH : Part.MATCH;
    }

    private void printName(byte @Nullable [] shown, char separator) throws IOException {
        if (shown != null) {
            colors.write(Part.NAME, shown, 0, shown.length);
            if (nullAfterName) {
                out.write(0);
            } else {
                printSeparator(separator);
            }
        }
    }

    private void printNumber(Part part, long value, char separator) throws IOException {
        colors.start(part);
        numbers.write(value);
        colors.end(part);
        printSeparator(separator);
    }

    private void printSeparator(char separator) throws IOException {
        colors.start(Part.SEPARATOR);
        out.write(separator);
        colors.end(Part.SEPARATOR);
    }

    private void endLine(char end) throws IOException {
        out.write(end);
        if (lineBuffered) {
            out.flush();
        }
    }

    private void printLine(FoundLines line, byte @Nullable [] name) throws IOException {
        char separator = line.isContext() ? '-' : ':';
        boolean hasMatches = showsMatches && line.isContext() == invert;
        if (onlyMatching) {
            byte[] bytes = hasMatches ? line.bytes() : null;
            while (bytes != null && line.nextMatch()) {
                if (isPrintable(bytes, line.matchStart(), line.matchEnd())) {
                    printPrefix(line, name, line.matchStart(), separator);
                    colors.write(matchPart(), bytes, line.matchStart(), line.matchEnd());
                    endLine(terminator);
                }
            }
        } else if (hasMatches || textOnly) {
            byte[] bytes = line.bytes();
            if (isPrintable(bytes, 0, bytes.length)) {
                printPrefix(line, name, 0, separator);
                int done = 0;
                for (; hasMatches && line.nextMatch(); done = line.matchEnd()) {
                    out.write(bytes, done, line.matchStart() - done);
                    colors.write(matchPart(), bytes, line.matchStart(), line.matchEnd());
                }
                out.write(bytes, done, bytes.length - done);
                endLine(terminator);
            }
        } else {
            printPrefix(line, name, 0, separator);
            line.writeTo(out);
            endLine(terminator);
        }
    }

    /** Under {@code -I}, a text that starts well may still have lines that are not text in the user's locale. */
    private boolean isPrintable(byte[] bytes, int from, int to) {
        boolean ascii = true;
        for (int i = from; textOnly && i < to; i++) {
            if (bytes[i] == 0) {
                return false;
            }
            ascii &= bytes[i] > 0;
        }
        return ascii
                || !utf8
                || !StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), true)
                        .isError();
    }

    private void printPrefix(FoundLines line, byte @Nullable [] name, int column, char separator) throws IOException {
        printName(name, separator);
        if (lineNumbers) {
            printNumber(Part.LINE_NUMBER, line.number(), separator);
        }
        if (offsets) {
            printNumber(Part.OFFSET, line.offset() + column, separator);
        }
    }
}
