package dev.refrain.cli.search;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.Member;
import dev.refrain.RefrainException;
import dev.refrain.Text;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.compress.DecompressCommand;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import dev.refrain.cli.io.SniffedInput;
import dev.refrain.cli.sequence.RegionQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a text, a member, or a range of either. */
public final class CatCommand implements Command {
    private static final Option OFFSET = Option.value("--offset", "N", "start at byte N, counted from 0");
    private static final Option LENGTH = Option.value("--length", "N", "print at most N bytes");
    private static final Option LINES =
            Option.value("--lines", "A-B", "print lines A to B, counted from 1; also A, A- and -B");
    private static final Option TAIL = Option.value("--tail", "N", "print the last N lines; +N starts at line N");

    /** Asking the file system takes time that a short read should not pay. */
    private static final long WORTH_CHECKING = 1 << 24;

    @Override
    public Syntax syntax() {
        return new Syntax("cat", "print a range of an archive's text, decoding only what it needs")
                .operands("ARCHIVE [MEMBER]", 0, Syntax.ANY)
                .options(OFFSET, LENGTH, LINES, TAIL, WindowOptions.SINCE, WindowOptions.UNTIL)
                .options(RegionQuery.options())
                .options(DecompressCommand.MAX_OUTPUT, Option.THREADS)
                .details(
                        """
                        A range may end past the end of the text, but not start there. A line without a time has
                        that of the line before. A TIME without a zone is compared with times as they are written.""");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.operands().size() > 2) {
            throw new UsageException(
                    "cat takes one ARCHIVE and at most one MEMBER; 'refrain -dc' prints several archives");
        }
        if (RegionQuery.isAsked(arguments)) {
            return RegionQuery.run(arguments, console);
        }
        for (Option range : List.of(OFFSET, LENGTH, LINES)) {
            for (Option other : List.of(TAIL, WindowOptions.SINCE, WindowOptions.UNTIL)) {
                arguments.exclusive(range, other);
            }
        }
        arguments.exclusive(OFFSET, LINES);
        arguments.exclusive(LENGTH, LINES);
        Argument file = arguments.inputs().get(0);
        Selection selection = new Selection(arguments);
        LineQuery window =
                WindowOptions.areGiven(arguments) ? WindowOptions.apply(LineQuery.all(), arguments, console) : null;
        try (Archive archive = Inputs.intactArchive(file, arguments.options(), console)) {
            try {
                print(archive, selection, window, arguments, console);
            } catch (LimitExceededException | CorruptArchiveException e) {
                throw e;
            } catch (RefrainException missing) {
                // A line or member that is not there may lie beyond the break.
                Inputs.requireWhole(archive, console);
                throw missing;
            }
            Inputs.requireWhole(archive, console);
        }
        return 0;
    }

    private static void print(
            Archive archive, Selection selection, @Nullable LineQuery window, Arguments arguments, Console console)
            throws IOException {
        Argument file = arguments.inputs().get(0);
        Member member =
                arguments.operands().size() > 1 ? find(arguments.operands().get(1), archive, file) : null;
        if (window != null) {
            List<Member> members = member != null
                    ? List.of(member)
                    : MemberNames.of(archive, file).list();
            new WindowOutput(archive, members, new LineSearcher(window, arguments.options()), file, console)
                    .print(selection.tail, arguments);
        } else {
            Text range = selection.of(member == null ? archive.text() : archive.text(member));
            requireRoom(range.length(), arguments, console);
            range.writeTo(console.out());
        }
    }

    static void requireRoom(long bytes, Arguments arguments, Console console) throws IOException {
        Output.requireWithin(bytes, arguments.size(DecompressCommand.MAX_OUTPUT, Long.MAX_VALUE));
        if (bytes >= WORTH_CHECKING) {
            try (Output output = Output.text(Argument.STANDARD_STREAM, true, List.of(), console)) {
                output.requireSpace(bytes);
            }
        }
    }

    /** A second operand that names no member is mostly meant as something else. */
    private static Member find(Argument name, Archive archive, Argument file) throws IOException {
        Member member =
                MemberNames.of(archive, file).find(Member.nameOf(name.bytes())).orElse(null);
        if (member != null) {
            return member;
        }
        String missing = "no member is named '" + name + "'; ";
        if (name.text().endsWith(".rfn") || (name.bytes().length > 0 && isArchive(name))) {
            throw new RefrainException(
                    missing + "to print several archives, use 'refrain -dc " + file + " " + name + "'");
        }
        if (name.text().matches(".+:[0-9,]+(-[0-9,]*)?")
                || (archive.text().length() > 0 && archive.text().read(0, 1)[0] == '>')) {
            throw new RefrainException(
                    missing + "'refrain list' shows the names, and --region " + name + " prints part of a sequence");
        }
        throw MemberNames.missing(name.text());
    }

    private static boolean isArchive(Argument name) throws IOException {
        if (!Inputs.isRegularFile(name) || !Files.isReadable(name.path())) {
            return false;
        }
        try (SniffedInput in = new SniffedInput(Files.newInputStream(name.path()))) {
            return in.isArchive();
        }
    }

    /** The last {@code lines} lines, or with {@code fromStart} those from that line on. */
    record Tail(long lines, boolean fromStart) {
        static Tail parse(String text) throws UsageException {
            boolean signed = text.startsWith("+") || text.startsWith("-");
            long lines = Sizes.parseNumber(text.substring(signed ? 1 : 0), 0, Long.MAX_VALUE, "--tail");
            return new Tail(lines, text.startsWith("+"));
        }

        /** How many of so many lines are left out. */
        long skipped(long total) {
            return Math.max(0, fromStart ? lines - 1 : total - lines);
        }
    }

    /** The range that the options ask for. */
    private static final class Selection {
        final @Nullable Tail tail;
        private final long offset;
        private final long length;

        // The lines, if the first is not 0.
        private long first;
        private long last;

        Selection(Arguments arguments) throws UsageException {
            tail = arguments.has(TAIL) ? Tail.parse(arguments.text(TAIL, "")) : null;
            offset = arguments.size(OFFSET, 0);
            length = arguments.size(LENGTH, Long.MAX_VALUE);
            if (arguments.has(LINES)) {
                parseLines(arguments.text(LINES, ""));
            }
        }

        private void parseLines(String text) throws UsageException {
            int dash = text.indexOf('-');
            String from = dash < 0 ? text : text.substring(0, dash);
            String to = text.substring(dash + 1);
            if (from.isEmpty() && to.isEmpty()) {
                throw new UsageException("--lines takes a range such as 10-20");
            }
            first = from.isEmpty() ? 1 : Sizes.parseNumber(from, 1, Long.MAX_VALUE, "--lines");
            last = to.isEmpty() ? Long.MAX_VALUE : Sizes.parseNumber(to, 1, Long.MAX_VALUE, "--lines");
            if (last < first) {
                throw new UsageException("--lines " + text + " ends before it starts");
            }
        }

        Text of(Text text) throws IOException {
            if (tail != null) {
                return tail.fromStart()
                        ? text.slice(startOf(Math.max(1, tail.lines()), text), text.length())
                        : text.tail(tail.lines());
            }
            if (first > 0) {
                long from = startOf(first, text);
                if (from == text.length() && first > 1) {
                    throw new RefrainException(
                            "line " + first + " is past the end: there are " + text.lineCount() + " lines");
                }
                return text.slice(from, last >= text.length() ? text.length() : startOf(last + 1, text));
            }
            if (offset > text.length()) {
                throw new RefrainException(
                        "offset " + offset + " is past the end: there are " + text.length() + " bytes");
            }
            return text.slice(offset, offset + Math.min(length, text.length() - offset));
        }

        /** The text's length for a line past the end. Counting the lines first might decode all of the text. */
        private static long startOf(long line, Text text) throws IOException {
            try {
                return text.lineOffset(line);
            } catch (IndexOutOfBoundsException pastTheEnd) {
                return text.length();
            }
        }
    }
}
