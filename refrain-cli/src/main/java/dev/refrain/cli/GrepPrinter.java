package dev.refrain.cli;

import dev.refrain.LimitExceededException;
import dev.refrain.cli.GrepColors.Part;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.base.regex.SpanFinder;
import dev.refrain.internal.job.search.LineBorders;
import dev.refrain.internal.job.search.LineSearch;
import dev.refrain.internal.job.search.SelectedLines;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes what grep found, in GNU grep's format. */
final class GrepPrinter {
    private static final int MAX_LINE_IN_MEMORY = Integer.MAX_VALUE - 16;
    private static final long NO_CONTEXT = -1;

    private final OutputBuffer out;
    private final NumberWriter numbers;
    private final GrepColors colors;
    private final Budget budget;
    private final @Nullable SpanFinder spans;
    private final boolean invert;
    private final boolean onlyMatching;
    private final boolean lineNumbers;
    private final boolean offsets;
    private final boolean nullAfterName;
    private final boolean lineBuffered;
    private final long before;
    private final long after;
    private final byte @Nullable [] groupSeparator;
    private byte[] buffer = new byte[1 << 15];
    private boolean printedAny;

    GrepPrinter(Regex regex, Arguments arguments, Console console) throws UsageException {
        out = console.out();
        numbers = new NumberWriter(out);
        colors = new GrepColors(arguments, console);
        budget = arguments.budget();
        invert = arguments.has(GrepOptions.INVERT);
        onlyMatching = arguments.has(GrepOptions.ONLY_MATCHING);
        spans = onlyMatching || colors.colours(matchPart()) ? regex.spans() : null;
        lineNumbers = arguments.has(GrepOptions.LINE_NUMBER);
        offsets = arguments.has(GrepOptions.BYTE_OFFSET);
        nullAfterName = arguments.has(GrepOptions.NULL);
        lineBuffered = arguments.has(GrepOptions.LINE_BUFFERED) || console.outIsTerminal();
        Option around = arguments.lastOf(GrepOptions.CONTEXT, GrepOptions.CONTEXT_DIGITS);
        long context = around == null ? NO_CONTEXT : arguments.number(around, 0, Long.MAX_VALUE, 0);
        before = arguments.number(GrepOptions.BEFORE, 0, Long.MAX_VALUE, context);
        after = arguments.number(GrepOptions.AFTER, 0, Long.MAX_VALUE, context);
        boolean separates = printsContext()
                && arguments.lastOf(GrepOptions.SEPARATOR, GrepOptions.NO_SEPARATOR) != GrepOptions.NO_SEPARATOR;
        groupSeparator =
                separates ? arguments.text(GrepOptions.SEPARATOR, "--").getBytes(StandardCharsets.UTF_8) : null;
    }

    /** Prints at most {@code limit} selected lines, after a name if there is one, and returns how many. */
    long printLines(SelectedLines text, byte @Nullable [] name, long limit) throws IOException {
        Lines lines = new Lines(text, name, limit);
        text.list(lines);
        if (lines.selected > 0) {
            lines.printContext(after, text.length());
        }
        return lines.selected;
    }

    boolean printsContext() {
        return before != NO_CONTEXT || after != NO_CONTEXT;
    }

    boolean printsLineNumbers() {
        return lineNumbers;
    }

    void printCount(byte @Nullable [] name, long count) throws IOException {
        printName(name, ':');
        numbers.write(count);
        endLine();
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

    private void endLine() throws IOException {
        out.write('\n');
        if (lineBuffered) {
            out.flush();
        }
    }

    /** Prints the selected lines of one text, and their context. */
    private final class Lines implements LineSearch.Sink {
        private final SelectedLines text;
        private final LineBorders borders;
        private final byte @Nullable [] name;
        private final long limit;
        private long selected;

        // The line after the last one printed.
        private long nextOffset;
        private long nextNumber = 1;

        Lines(SelectedLines text, byte @Nullable [] name, long limit) {
            this.text = text;
            borders = new LineBorders(text);
            this.name = name;
            this.limit = limit;
        }

        @Override
        public boolean accept(long offset, long length, long number) throws IOException {
            if (selected > 0 && after > 0) {
                printContext(after, offset);
            }
            long leading = Math.min(Math.max(before, 0), number - nextNumber);
            if (groupSeparator != null && printedAny && (selected == 0 || number - leading > nextNumber)) {
                colors.write(Part.SEPARATOR, groupSeparator, 0, groupSeparator.length);
                endLine();
            }
            if (leading > 0) {
                nextOffset = number - leading == nextNumber ? nextOffset : borders.startOfLineBefore(offset, leading);
                nextNumber = number - leading;
                printContext(leading, offset);
            }
            printLine(offset, length, number, true);
            printedAny = true;
            return ++selected < limit;
        }

        /** Prints the lines that follow the last one printed: so many, or those that start before an offset. */
        private void printContext(long count, long end) throws IOException {
            for (long left = count; left > 0 && nextOffset < end; left--) {
                printLine(nextOffset, borders.endOfLine(nextOffset) - nextOffset, nextNumber, false);
            }
        }

        private void printLine(long offset, long length, long number, boolean isSelected) throws IOException {
            nextOffset = offset + length + 1;
            nextNumber = number + 1;
            char separator = isSelected ? ':' : '-';
            if (spans != null && isSelected != invert) {
                printMatches(spans, offset, load(offset, length), number, separator);
            } else if (!onlyMatching) {
                printPrefix(offset, number, separator);
                for (long done = 0; done < length; done += buffer.length) {
                    int count = (int) Math.min(buffer.length, length - done);
                    text.read(offset + done, buffer, 0, count);
                    out.write(buffer, 0, count);
                }
                endLine();
            }
        }

        private void printMatches(SpanFinder finder, long offset, int length, long number, char separator)
                throws IOException {
            finder.reset(buffer, length);
            if (onlyMatching) {
                while (finder.next()) {
                    printPrefix(offset + finder.start(), number, separator);
                    colors.write(matchPart(), buffer, finder.start(), finder.end());
                    endLine();
                }
                return;
            }
            printPrefix(offset, number, separator);
            int done = 0;
            for (; finder.next(); done = finder.end()) {
                out.write(buffer, done, finder.start() - done);
                colors.write(matchPart(), buffer, finder.start(), finder.end());
            }
            out.write(buffer, done, length - done);
            endLine();
        }

        private int load(long offset, long length) throws IOException {
            if (length > buffer.length) {
                if (length > MAX_LINE_IN_MEMORY) {
                    throw new LimitExceededException("-o and --color take lines of under 2 GiB, and one has " + length
                            + " bytes; use -c or 'refrain find'");
                }
                budget.requireMemory(2 * length, "finding the matches in a line of " + length + " bytes");
                buffer = new byte[(int) length];
            }
            text.read(offset, buffer, 0, (int) length);
            return (int) length;
        }

        private void printPrefix(long offset, long number, char separator) throws IOException {
            printName(name, separator);
            if (lineNumbers) {
                printNumber(Part.LINE_NUMBER, number, separator);
            }
            if (offsets) {
                printNumber(Part.OFFSET, offset, separator);
            }
        }
    }
}
