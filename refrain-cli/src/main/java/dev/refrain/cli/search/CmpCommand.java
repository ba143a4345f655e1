package dev.refrain.cli.search;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.Text;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.util.List;

/** Compares two archives' texts, with the options, messages and statuses of GNU cmp. */
public final class CmpCommand implements Command {
    private static final Option PRINT_BYTES = Option.flag("-b --print-bytes", "print the differing bytes");
    private static final Option SKIP =
            Option.value("-i --ignore-initial", "SKIP[:SKIP2]", "skip the first bytes of both texts, or of each");
    private static final Option LIST = Option.flag("-l --verbose", "list every difference: its number, and both bytes");
    private static final Option LIMIT = Option.value("-n --bytes", "LIMIT", "compare at most this many bytes");
    private static final Option QUIET = Option.flag("-s --quiet --silent", "print nothing; the status is the answer");

    @Override
    public Syntax syntax() {
        return new Syntax("cmp", "compare two archives' texts")
                .operands("ARCHIVE [ARCHIVE [SKIP1 [SKIP2]]]", 1, 4)
                .options(PRINT_BYTES, SKIP, LIST, LIMIT, QUIET)
                .details("Prints the byte and the line of the first difference, both from 1. The archives may be of"
                        + " any schemes, and the second defaults to standard input. A collection's text is its"
                        + " members' texts joined; their names are not compared.")
                .answersYesOrNo();
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        arguments.exclusive(LIST, QUIET);
        List<Argument> operands = arguments.operands();
        Argument one = operands.get(0);
        Argument other = operands.size() > 1 ? operands.get(1) : Argument.STANDARD_STREAM;
        long limit = arguments.size(LIMIT, Long.MAX_VALUE);
        long firstSkip = skip(arguments, 0);
        long secondSkip = skip(arguments, 1);
        Options options = arguments.options();
        boolean sameInput = one.isStandardStream() && other.isStandardStream();
        try (Archive first = Inputs.archive(one, options, console);
                Archive second = sameInput ? first : Inputs.archive(other, options, console)) {
            Side a = new Side(one.text(), part(first.text(), firstSkip, limit));
            Side b = new Side(other.text(), part(second.text(), secondSkip, limit));
            console.concerning(one.inputName() + " or " + other.inputName());
            return new Report(a, b, arguments, console).compare() ? 0 : 1;
        }
    }

    private static long skip(Arguments arguments, int side) throws UsageException {
        String both = arguments.text(SKIP, "0");
        int colon = both.indexOf(':');
        String own = colon < 0 ? both : side == 0 ? both.substring(0, colon) : both.substring(colon + 1);
        List<Argument> operands = arguments.operands();
        long operand =
                operands.size() > 2 + side ? Sizes.parse(operands.get(2 + side).text(), "SKIP") : 0;
        return Math.max(Sizes.parse(own, SKIP.name()), operand);
    }

    private static Text part(Text text, long skip, long limit) {
        long from = Math.min(skip, text.length());
        return text.slice(from, from + Math.min(limit, text.length() - from));
    }

    private record Side(String name, Text text) {
        int byteAt(long offset) throws IOException {
            return text.read(offset, 1)[0] & 0xFF;
        }
    }

    private static final class Report implements Text.DifferenceHandler {
        private final Side a;
        private final Side b;
        private final Side shorter;
        private final Arguments arguments;
        private final Console console;
        private final boolean printBytes;
        private final int offsetWidth;
        private boolean listedAny;

        Report(Side a, Side b, Arguments arguments, Console console) throws UsageException {
            this.a = a;
            this.b = b;
            this.shorter = a.text().length() <= b.text().length() ? a : b;
            this.arguments = arguments;
            this.console = console;
            this.printBytes = arguments.has(PRINT_BYTES);
            this.offsetWidth = Long.toString(shorter.text().length()).length();
        }

        /** Returns whether the texts are equal. */
        boolean compare() throws IOException {
            boolean sameLength = a.text().length() == b.text().length();
            if (arguments.has(QUIET)) {
                return sameLength && a.text().mismatch(b.text()) < 0;
            }
            if (arguments.has(LIST)) {
                a.text().findDifferences(b.text(), this);
                if (!sameLength) {
                    reportEnd(false);
                }
                return sameLength && !listedAny;
            }
            long offset = a.text().mismatch(b.text());
            if (offset == shorter.text().length()) {
                reportEnd(true);
            } else if (offset >= 0) {
                String bytes = printBytes ? " is " + describe(a.byteAt(offset)) + " " + describe(b.byteAt(offset)) : "";
                console.println(a.name() + " " + b.name() + " differ: byte " + (offset + 1) + ", line " + lineOf(offset)
                        + bytes);
            }
            return offset < 0;
        }

        @Override
        public boolean accept(long offset, int first, int second) throws IOException {
            String left = describe(first);
            String gap = " ".repeat(printBytes ? "000 M-^A ".length() - left.length() : 1);
            console.println(
                    Sizes.rightAligned(Long.toString(offset + 1), offsetWidth) + " " + left + gap + describe(second));
            listedAny = true;
            return true;
        }

        private void reportEnd(boolean withLine) throws IOException {
            long length = shorter.text().length();
            String where = length == 0 ? " which is empty" : " after byte " + length;
            if (withLine && length > 0) {
                where += (shorter.byteAt(length - 1) == '\n' ? ", line " : ", in line ") + lineOf(length - 1);
            }
            console.out().flush();
            console.warn("EOF on " + shorter.name() + where);
        }

        private long lineOf(long offset) throws IOException {
            return shorter.text().lineNumber(offset);
        }

        /** A byte in octal and, with {@code -b}, as {@code cat -t} shows it. */
        private String describe(int value) {
            String octal = Sizes.rightAligned(Integer.toOctalString(value), 3);
            int low = value & 0x7F;
            String shown = low < ' ' || low == 0x7F ? "^" + (char) (low ^ 0x40) : String.valueOf((char) low);
            return printBytes ? octal + (value == low ? " " : " M-") + shown : octal;
        }
    }
}
