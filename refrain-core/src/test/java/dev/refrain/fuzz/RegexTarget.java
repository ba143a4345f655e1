package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.LimitExceededException;
import dev.refrain.LinePattern;
import dev.refrain.LinePattern.Flag;
import dev.refrain.RefrainException;
import dev.refrain.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A pattern is refused, or it and its inverse share out the lines of a text. The first byte holds the flags. */
public final class RegexTarget {
    private static final List<Flag> FLAGS =
            List.of(Flag.IGNORE_CASE, Flag.WHOLE_WORDS, Flag.WHOLE_LINES, Flag.BYTES, Flag.FIXED);

    private static final byte[] LINES = "abc abd\n\nCaf\u00e9 \u212a_9\naaaaaaaab\n[x]{1}\\\n".getBytes(UTF_8);

    private RegexTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        List<Flag> flags = new ArrayList<>();
        for (int i = 0; i < FLAGS.size(); i++) {
            if ((input[0] >> i & 1) != 0) {
                flags.add(FLAGS.get(i));
            }
        }
        byte[] source = Arrays.copyOfRange(input, 1, input.length);
        LinePattern pattern;
        try {
            pattern = LinePattern.compile(source, flags.toArray(new Flag[0]));
        } catch (IllegalArgumentException e) {
            Fuzzing.require(e.getCause() instanceof RefrainException, "not a refusal: " + e);
            return;
        }
        flags.add(Flag.INVERT);
        LinePattern inverse = LinePattern.compile(source, flags.toArray(new Flag[0]));
        Text once = Text.of(LINES).concat(Text.of(source)).concat(Text.of(new byte[] {'\n'}));
        Text twice = once.concat(once);
        try {
            long selected = once.countLines(pattern);
            Fuzzing.require(2 * selected + twice.countLines(inverse) == twice.lineCount(), "lines were miscounted");
        } catch (LimitExceededException e) {
            // An automaton may outgrow the budget.
        }
    }

    static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (String pattern : List.of(
                "ab(c|d)+$",
                "^[[:alpha:]_-]{2,5}\\>",
                "\\<a*b?\\b|\\B\\w\\W\\s\\S",
                "[^]a-f[=e=][.-.]].{,3}",
                "caf\u00e9\n[\u00e0-\u212a]",
                "((a{3}){2,}|())*\\{\\`\\'")) {
            for (int flags : new int[] {0, 1, 2, 4, 8, 17}) {
                seeds.add(Fuzzing.tagged(flags, pattern.getBytes(UTF_8)));
            }
        }
        return seeds;
    }

    public static void main(String[] arguments) throws IOException {
        Fuzzing.writeSeeds(arguments[0], seeds());
    }
}
