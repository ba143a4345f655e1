package dev.refrain.internal.equality.lce;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** Receives a difference: its offset and the two bytes, as 0 to 255. Returns whether to go on. */
    public interface Differences {
        boolean accept(long offset, int first, int second) throws IOException;
    }

    private final Grammar a;
    private final Grammar b;
    private final long length;
    private final @Nullable Differences listener;
    private long firstDifference = -1;
    private boolean stopped;

    /** Compares as far as the shorter text goes; without a listener, only up to the first difference. */
    private TextComparison(Grammar a, Grammar b, @Nullable Differences listener) {
        this.length = Math.min(a.length(), b.length());
        this.a = a.slice(0, length);
        this.b = b.slice(0, length);
        this.listener = listener;
    }

    /** The offset of the first difference, which is the shorter length if one is a prefix; -1 if they are equal. */
    public static long mismatch(Grammar a, Grammar b, Budget budget) throws IOException {
        long offset = new TextComparison(a, b, null).compare(budget);
        return offset < 0 && a.length() != b.length() ? Math.min(a.length(), b.length()) : offset;
    }

    /** Reports every difference in order, as far as the shorter text goes, and returns false if the listener stopped that. */
    public static boolean listDifferences(Grammar a, Grammar b, Budget budget, Differences listener)
            throws IOException {
        TextComparison comparison = new TextComparison(a, b, listener);
        comparison.compare(budget);
        return !comparison.stopped;
    }

    private long compare(Budget budget) throws IOException {
        if (read(0, Math.min(length, HEAD_BYTES)) && length > HEAD_BYTES) {
            Signatures grammar = parseIfCheaper(budget);
            if (grammar == null) {
                read(HEAD_BYTES, length);
            } else {
                walk(grammar, HEAD_BYTES);
            }
        }
        return firstDifference;
    }

    private @Nullable Signatures parseIfCheaper(Budget budget) throws IOException {
        try {
            return ComparisonCost.favoursParsing(a, b, budget)
                    ? Signatures.of(budget, GrammarToRules.convert(a, budget), GrammarToRules.convert(b, budget))
                    : null;
        } catch (LimitExceededException tooLargeToParse) {
            if (length > MAX_FALLBACK_BYTES) {
                throw tooLargeToParse;
            }
            return null;
        }
    }

    private void walk(Signatures grammar, long from) throws IOException {
        Cursor first = new Cursor(grammar, true);
        Cursor second = new Cursor(grammar, true);
        first.startAt(grammar.root(0), from);
        second.startAt(grammar.root(1), from);
        long position = from + first.match(second, length);
        while (position < length && report(position, first.next(), second.next())) {
            Budget.checkInterrupt();
            position += 1 + first.match(second, length);
        }
    }

    /** Returns whether to go on. */
    private boolean read(long from, long to) throws IOException {
        byte[] first = new byte[BUFFER_BYTES];
        byte[] second = new byte[BUFFER_BYTES];
        for (long position = from; position < to; position += BUFFER_BYTES) {
            Budget.checkInterrupt();
            int count = (int) Math.min(BUFFER_BYTES, to - position);
            a.read(position, first, 0, count);
            b.read(position, second, 0, count);
            for (int i = Arrays.mismatch(first, 0, count, second, 0, count); i >= 0 && i < count; i++) {
                if (first[i] != second[i] && !report(position + i, first[i] & 0xFF, second[i] & 0xFF)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns whether to go on. */
    private boolean report(long offset, int first, int second) throws IOException {
        if (firstDifference < 0) {
            firstDifference = offset;
        }
        stopped = listener == null || !listener.accept(offset, first, second);
        return !stopped;
    }
}
