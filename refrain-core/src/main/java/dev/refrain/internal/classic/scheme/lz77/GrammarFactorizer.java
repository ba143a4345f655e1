package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.equality.lce.Finger;
import dev.refrain.internal.equality.lce.Lce;
import dev.refrain.internal.equality.lce.Signatures;
import dev.refrain.internal.equality.lce.SplitCandidates;
import java.io.IOException;
import java.util.Arrays;

/**
 * LZ77 of a grammar's text (Goto and others, "Restructuring compressed texts without explicit decompression", Theorem
 * 24). Each factor's length is searched for by trials. An earlier occurrence of a trial's string crosses one of its few
 * splits, and the index tells at once how far a match across a split can go, so each split is looked up about once.
 */
final class GrammarFactorizer {
    private static final int MAX_FACTORS = 1 << 30;

    /** Lengths next to the known ones usually settle a factor; every so often a leap bounds the number of trials. */
    private static final int TRIALS_PER_LEAP = 4;

    /** Long factors say little about the next one's length. */
    private static final int MAX_GUESS = 32;

    private final Signatures grammar;
    private final boolean selfReferences;
    private final Budget budget;
    private final OccurrenceIndex index;
    private final SplitCandidates splits;
    private final SplitBounds bounds = new SplitBounds();
    private final Lce lce;
    private final Finger finger;
    private final long textLength;
    private long[] sources = new long[64];
    private long[] lengths = new long[64];
    private int count;
    private long source;
    private double usualLength = 2;

    GrammarFactorizer(Signatures grammar, boolean selfReferences, Budget budget) throws IOException {
        budget.requireMemory(grammar.heapBytes() + OccurrenceIndex.memoryNeeded(grammar), Lz77Scheme.WORK);
        this.grammar = grammar;
        this.selfReferences = selfReferences;
        this.budget = budget;
        this.index = new OccurrenceIndex(grammar, budget);
        this.splits = new SplitCandidates(grammar, grammar.root(0));
        this.lce = new Lce(grammar);
        this.finger = new Finger(grammar, grammar.root(0));
        this.textLength = grammar.textLength(0);
    }

    Form.Factors factorize() throws IOException {
        for (long position = 0; position < textLength; ) {
            Budget.checkInterrupt();
            long length = longestFactor(position);
            if (length > 1) {
                add(source, length);
            } else {
                finger.cover(position, position + 1);
                add(finger.symbol(), 0);
            }
            usualLength += ((double) Math.min(length, MAX_GUESS) - usualLength) / 16;
            position += length;
        }
        return new Form.Factors(Arrays.copyOf(sources, count), Arrays.copyOf(lengths, count));
    }

    /** Sets {@link #source} if the factor is longer than one byte. */
    private long longestFactor(long position) {
        long length = longestMatch(position);
        if (length > 1) {
            source = leftmost(position, length, position);
        }
        return length == 1 || selfReferences || source + length <= position ? length : longestApart(position, length);
    }

    /** The longest string at a position that also starts earlier, or 1. */
    private long longestMatch(long position) {
        bounds.clear();
        long least = 1;
        long most = textLength - position;
        long trial = Math.max(2, (long) usualLength);
        for (int trials = 1; least < most; trials++) {
            trial = Math.min(trial, most);
            // The splits found last lie deepest inside the string, and are the likeliest to lead far.
            for (int i = splits.find(position, position + trial) - 1; i >= 0 && least < trial; i--) {
                long split = splits.get(i);
                if (bounds.allows(split, trial)) {
                    long longest = index.longest(position, split, trial);
                    bounds.put(split, Math.abs(longest));
                    least = Math.max(least, longest);
                }
            }
            most = least < trial ? trial - 1 : most;
            if (trials % TRIALS_PER_LEAP == 0) {
                trial = least + Math.min(least, (most - least + 1) / 2);
            } else {
                trial = least == 1 ? Math.max(2, most - most / 4) : least + 1;
            }
        }
        return least;
    }

    /** The longest factor whose source ends before it, where that of the longest match does not. */
    private long longestApart(long position, long longestMatch) {
        long least = 1;
        long most = Math.min(position, longestMatch - 1);
        // In a periodic stretch, what the overlapping source has before the factor is nearly always the answer.
        long trial = position - source;
        for (int trials = 1; least < most; trials++) {
            trial = Math.max(least + 1, Math.min(trial, most));
            long limit = position - trial + 1;
            long found = leftmost(position, trial, limit);
            if (found < limit) {
                source = found;
                least = lce.extension(found, position, position - found);
            } else {
                most = trial - 1;
            }
            trial = trials % 2 == 1 ? least + 1 : least + (most - least + 1) / 2;
        }
        return least;
    }

    /** Where the bytes at a position first occur, or {@code limit} if that is less. */
    private long leftmost(long position, long length, long limit) {
        for (int i = splits.find(position, position + length) - 1; i >= 0; i--) {
            if (bounds.allows(splits.get(i), length)) {
                limit = index.leftmost(position, splits.get(i), length, limit);
            }
        }
        return limit;
    }

    private void add(long from, long length) throws LimitExceededException {
        budget.requireSize(count + 1L, Lz77Scheme.WORK);
        if (count == sources.length) {
            if (count >= MAX_FACTORS) {
                throw new LimitExceededException(Lz77Scheme.WORK + " would have over " + MAX_FACTORS + " factors");
            }
            int capacity = count + count / 2;
            long held = grammar.heapBytes() + OccurrenceIndex.memoryNeeded(grammar);
            budget.requireMemory(held + 32L * capacity, Lz77Scheme.WORK);
            sources = Arrays.copyOf(sources, capacity);
            lengths = Arrays.copyOf(lengths, capacity);
        }
        sources[count] = from;
        lengths[count++] = length;
    }
}
