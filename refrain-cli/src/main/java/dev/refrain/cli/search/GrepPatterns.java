package dev.refrain.cli.search;

import dev.refrain.LinePattern;
import dev.refrain.LinePattern.Flag;
import dev.refrain.RefrainException;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The patterns that grep is given, and the warnings for those that probably do not mean what they say. */
final class GrepPatterns {
    private final List<byte[]> patterns = new ArrayList<>();
    private final Arguments arguments;
    private final Console console;
    private boolean warned;

    /** Takes the pattern out of the operands, unless options give it. */
    GrepPatterns(Arguments arguments, List<Argument> operands, Console console) throws IOException {
        this.arguments = arguments;
        this.console = console;
        if (!arguments.has(GrepOptions.REGEXP) && !arguments.has(GrepOptions.FILE)) {
            if (operands.isEmpty()) {
                throw new UsageException("expected PATTERN FILE...");
            }
            patterns.addAll(lines(operands.remove(0).bytes()));
        }
        for (Argument pattern : arguments.values(GrepOptions.REGEXP)) {
            patterns.addAll(lines(pattern.bytes()));
        }
        for (Argument file : arguments.values(GrepOptions.FILE)) {
            read(file);
        }
        console.concerning("");
    }

    LinePattern compile() throws IOException {
        List<Flag> flags = new ArrayList<>();
        Option[] options = {
            GrepOptions.FIXED,
            GrepOptions.BASIC,
            GrepOptions.WORDS,
            GrepOptions.LINES,
            GrepOptions.INVERT,
            GrepOptions.NULL_DATA
        };
        Flag[] meanings = {Flag.FIXED, Flag.BASIC, Flag.WHOLE_WORDS, Flag.WHOLE_LINES, Flag.INVERT, Flag.NUL_TERMINATED
        };
        for (int i = 0; i < options.length; i++) {
            if (arguments.has(options[i])) {
                flags.add(meanings[i]);
            }
        }
        if (arguments.lastOf(GrepOptions.IGNORE_CASE, GrepOptions.MIND_CASE) == GrepOptions.IGNORE_CASE) {
            flags.add(Flag.IGNORE_CASE);
        }
        if (!console.localeIsUtf8()) {
            flags.add(Flag.BYTES);
        }
        try {
            return LinePattern.anyOf(patterns, flags.toArray(new Flag[0]));
        } catch (IllegalArgumentException e) {
            throw new RefrainException(String.valueOf(e.getMessage()));
        }
    }

    /** In these cases GNU grep opens no file, and prints not even a count. */
    boolean plainlySelectNothing() {
        if (!arguments.has(GrepOptions.INVERT)) {
            return patterns.isEmpty();
        }
        for (byte[] pattern : patterns) {
            if (pattern.length > 0) {
                return false;
            }
        }
        return !patterns.isEmpty() && !arguments.has(GrepOptions.WORDS) && !arguments.has(GrepOptions.LINES);
    }

    /** Whether a pattern has a zero byte, as one in UTF-16 would. */
    boolean haveZeroByte() {
        for (byte[] pattern : patterns) {
            for (byte value : pattern) {
                if (value == 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Warns once if a pattern looks basic and no option has named the syntax. People often mean {@code \(}, {@code \+}
     * and {@code \?} as the characters, so those count only when the answer is {@code suspect}.
     */
    void warnIfBasic(boolean suspect) {
        if (arguments.lastOf(GrepOptions.EXTENDED, GrepOptions.FIXED, GrepOptions.BASIC) != null) {
            return;
        }
        for (int i = 0; i < patterns.size() && !warned; i++) {
            char operator = basicOperator(patterns.get(i), suspect ? "|{(+?" : "|{");
            if (operator != 0) {
                console.warning("\\" + operator + " matches a plain " + operator + ", since patterns are extended;"
                        + " use -G for a basic pattern, or -E to say that this is meant");
                warned = true;
            }
        }
    }

    /** The first of some operators that is escaped; 0 if none is, or if the pattern has an extended choice. */
    private static char basicOperator(byte[] pattern, String operators) {
        char found = 0;
        for (int i = 0; i < pattern.length; i++) {
            if (pattern[i] == '|') {
                return 0;
            }
            if (pattern[i] == '[') {
                i += i + 1 < pattern.length && pattern[i + 1] == '^' ? 3 : 2;
                while (i < pattern.length && pattern[i] != ']') {
                    i++;
                }
            } else if (pattern[i] == '\\' && ++i < pattern.length && found == 0 && operators.indexOf(pattern[i]) >= 0) {
                boolean counts = i + 1 < pattern.length && (Character.isDigit(pattern[i + 1]) || pattern[i + 1] == ',');
                found = pattern[i] != '{' || counts ? (char) pattern[i] : 0;
            }
        }
        return found;
    }

    /** As for GNU grep every byte counts, so what an editor may have added unasked is pointed out. */
    private void read(Argument file) throws IOException {
        byte[] content = Inputs.bytes(file, arguments.options(), console);
        int start = content.length < 2 ? 0 : (content[0] & 0xFF) << 8 | (content[1] & 0xFF);
        if ((start == 0xFFFE || start == 0xFEFF) && content.length % 2 == 0 && content.length > 2) {
            throw new RefrainException("the patterns are in UTF-16; save them as UTF-8");
        }
        if (start == 0xEFBB && content.length > 2 && content[2] == (byte) 0xBF) {
            console.warn(file.inputName() + ": warning: the first pattern begins with a byte-order mark");
        }
        List<byte[]> lines = lines(content);
        if (lines.get(0).length > 0 && lines.get(0)[lines.get(0).length - 1] == '\r') {
            console.warn(file.inputName() + ": warning: its lines end in CR LF, so the patterns end in CR");
        }
        patterns.addAll(lines.get(lines.size() - 1).length == 0 ? lines.subList(0, lines.size() - 1) : lines);
    }

    private static List<byte[]> lines(byte[] text) {
        List<byte[]> lines = new ArrayList<>();
        for (int start = 0, end = 0; end <= text.length; end++) {
            if (end == text.length || text[end] == '\n') {
                lines.add(Arrays.copyOfRange(text, start, end));
                start = end + 1;
            }
        }
        return lines;
    }
}
