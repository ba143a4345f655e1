package dev.refrain.internal.lce;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Grammar;
import dev.refrain.internal.grammar.GrammarToRules;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds where two texts first differ, with certainty. Ordinary texts are read and compared; those far longer than
 * their grammars are parsed together and compared symbol by symbol.
 */
public final class TextComparison {
    /** Always read, as it takes less time than weighing the grammars and most texts that differ do so early. */
    private static final long HEAD_BYTES = 1 << 20;

    /** The most that is read, a matter of minutes, when there is no memory to parse. */
    private static final long MAX_FALLBACK_BYTES = 1L << 36;

    private static final int BUFFER_BYTES = 1 << 16;

    private TextComparison() {}

    /** The offset of the first difference, which is the shorter length if one is a prefix; -1 if they are equal. */
    public static long mismatch(Grammar a, Grammar b, Budget budget) throws IOException {
        long shorter = Math.min(a.length(), b.length());
        long head = Math.min(shorter, HEAD_BYTES);
        long common = readCommon(a, b, 0, head);
        if (common == head && head < shorter) {
            common = compareRest(a.slice(0, shorter), b.slice(0, shorter), budget);
        }
        return common == a.length() && common == b.length() ? -1 : common;
    }

    private static long compareRest(Grammar a, Grammar b, Budget budget) throws IOException {
        try {
            if (ComparisonCost.favoursParsing(a, b, budget)) {
                return parseCommon(a, b, budget);
            }
        } catch (LimitExceededException tooLargeToParse) {
            if (a.length() > MAX_FALLBACK_BYTES) {
                throw tooLargeToParse;
            }
        }
        return readCommon(a, b, HEAD_BYTES, a.length());
    }

    /** The length of the common prefix of two texts that are not empty. */
    static long parseCommon(Grammar a, Grammar b, Budget budget) throws IOException {
        Signatures grammar =
                Signatures.of(budget, GrammarToRules.convert(a, budget), GrammarToRules.convert(b, budget));
        Cursor first = new Cursor(grammar, true);
        Cursor second = new Cursor(grammar, true);
        first.start(grammar.root(0), 1);
        second.start(grammar.root(1), 1);
        return first.match(second, Long.MAX_VALUE);
    }

    private static long readCommon(Grammar a, Grammar b, long from, long to) throws IOException {
        byte[] first = new byte[BUFFER_BYTES];
        byte[] second = new byte[BUFFER_BYTES];
        for (long position = from; position < to; position += BUFFER_BYTES) {
            Budget.checkInterrupt();
            int count = (int) Math.min(BUFFER_BYTES, to - position);
            a.read(position, first, 0, count);
            b.read(position, second, 0, count);
            int difference = Arrays.mismatch(first, 0, count, second, 0, count);
            if (difference >= 0) {
                return position + difference;
            }
        }
        return to;
    }
}
