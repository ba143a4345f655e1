package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.equality.lce.Cursor;
import dev.refrain.internal.equality.lce.Finger;
import dev.refrain.internal.equality.lce.Signatures;
import java.io.IOException;
import java.util.Arrays;

/**
 * LZ77 of a grammar's text (Goto and others, "Restructuring compressed texts without explicit decompression", Theorem
 * 24). Each factor's length is searched for by asking where a prefix of that length first occurs.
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
    private final Cursor earlier;
    private final Cursor later;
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
        this.index = new OccurrenceIndex(grammar);
        this.earlier = new Cursor(grammar, true);
        this.later = new Cursor(grammar, true);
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
        long least = 1;
        long most = selfReferences ? textLength - position : Math.min(position, textLength - position);
        long trial = Math.max(2, (long) usualLength);
        for (int trials = 1; least < most; trials++) {
            trial = Math.min(trial, most);
            long found = index.leftmost(position, trial, selfReferences ? position : position - trial + 1);
            if (found == OccurrenceIndex.NONE) {
                most = trial - 1;
            } else {
                source = found;
                long room = selfReferences ? most : Math.min(most, position - found);
                least = trial + extension(found + trial, position + trial, room - trial);
            }
            if (trials % TRIALS_PER_LEAP == 0) {
                trial = least + Math.min(least, (most - least + 1) / 2);
            } else {
                trial = least == 1 ? Math.max(2, most - most / 4) : least + 1;
            }
        }
        return least;
    }

    private long extension(long from, long position, long limit) {
        if (limit == 0) {
            return 0;
        }
        earlier.startAt(grammar.root(0), from);
        later.startAt(grammar.root(0), position);
        return earlier.match(later, limit);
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
