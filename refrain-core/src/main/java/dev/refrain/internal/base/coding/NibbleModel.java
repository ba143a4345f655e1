package dev.refrain.internal.base.coding;

import static dev.refrain.internal.base.coding.Shares.ONES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes a value from 0 to 15 in one step, by the mean of what a coarse and a fine context have learnt. A fine context
 * starts from the coarse one that it is first used with. Where it has had one value many times in a row, a single bit
 * says whether that comes again: which is quicker, and surer than any mean.
 */
public final class NibbleModel {
    public static final int FASTEST_MEMORY = 4;
    public static final int SLOWEST_MEMORY = 7;

    private static final long TOPS = ONES << 15;
    private static final int SHARE_MASK = (1 << RangeCoder.SHARE_BITS) - 1;
    /** The shares that each value has whatever is learnt. */
    private static final int KEPT = 4;

    private static final long KEPT_IN_WORD = KEPT * 0x0003_0002_0001_0000L;
    private static final long KEPT_PER_WORD = 4 * KEPT * ONES;

    private static final int LEAST_STREAK = 8;
    private static final int LONGEST_STREAK = 15;
    private static final int FIRST_STREAK_ODDS = 60_000;
    private static final int STREAK_MEMORY = 7;

    private final @Nullable Shares[] coarseContexts;
    private final @Nullable Shares[] fineContexts;
    private final int longestMemory;
    /** By the length of a streak, the probability that it goes on. */
    private final int[] streakOdds = new int[LONGEST_STREAK + 1];
    /** The lanes that the present value is coded by. */
    private final long[] starts = new long[4];

    /** A context comes to reflect about its latest {@code 2^memory} values. */
    public NibbleModel(int coarseCount, int fineCount, int memory) {
        this.coarseContexts = new Shares[coarseCount];
        this.fineContexts = new Shares[fineCount];
        this.longestMemory = 1 << memory;
        Arrays.fill(streakOdds, FIRST_STREAK_ODDS);
    }

    /** A {@link Meter} leaves the model as it is. */
    public int code(RangeCoder coder, int coarseContext, int fineContext, int known) {
        Shares fine = fineContexts[fineContext];
        if (fine != null && fine.streak >= LEAST_STREAK && goesOn(coder, fine, known)) {
            return fine.latest;
        }
        Shares coarse = coarse(coarseContext);
        if (coder instanceof Meter) {
            return codeByMean(coder, coarse, fine == null ? coarse : fine, known);
        }
        if (fine == null) {
            fine = coarse.child();
            fineContexts[fineContext] = fine;
        }
        int value = codeByMean(coder, coarse, fine, known);
        coarse.learn(value, longestMemory);
        fine.learn(value, longestMemory);
        int ifSame = ((value ^ fine.latest) - 1) >> 31;
        fine.streak = (byte) ((fine.streak + 1) & LONGEST_STREAK & ifSame);
        fine.latest = (byte) value;
        return value;
    }

    /** Codes by a coarse context alone, which is quicker. */
    public int code(RangeCoder coder, int coarseContext, int known) {
        Shares coarse = coarse(coarseContext);
        int value = codeBy(coder, coarse.first, coarse.second, coarse.third, coarse.fourth, known);
        if (!(coder instanceof Meter)) {
            coarse.learn(value, longestMemory);
        }
        return value;
    }

    private Shares coarse(int context) {
        Shares coarse = coarseContexts[context];
        if (coarse == null) {
            coarse = Shares.even();
            coarseContexts[context] = coarse;
        }
        return coarse;
    }

    private boolean goesOn(RangeCoder coder, Shares fine, int known) {
        int streak = fine.streak & LONGEST_STREAK;
        int odds = streakOdds[streak];
        boolean goesOn = coder.code(known == fine.latest ? 1 : 0, odds) == 1;
        if (!(coder instanceof Meter)) {
            streakOdds[streak] = goesOn ? odds + ((65_535 - odds) >> STREAK_MEMORY) : odds - (odds >> STREAK_MEMORY);
            if (goesOn && streak < LONGEST_STREAK) {
                fine.streak++;
            }
        }
        return goesOn;
    }

    private int codeByMean(RangeCoder coder, Shares coarse, Shares fine, int known) {
        return codeBy(
                coder,
                half(coarse.first + fine.first),
                half(coarse.second + fine.second),
                half(coarse.third + fine.third),
                half(coarse.fourth + fine.fourth),
                known);
    }

    private int codeBy(RangeCoder coder, long first, long second, long third, long fourth, int known) {
        starts[3] = fourth + (KEPT_IN_WORD + 3 * KEPT_PER_WORD);
        starts[2] = third + (KEPT_IN_WORD + 2 * KEPT_PER_WORD);
        starts[1] = second + (KEPT_IN_WORD + KEPT_PER_WORD);
        starts[0] = first + KEPT_IN_WORD;
        int value = coder instanceof RangeDecoder decoder ? valueAt(decoder.peekShare()) : known;
        int start = start(value);
        coder.codeShare(start, (start(value + 1) - start) & SHARE_MASK);
        return value;
    }

    private static long half(long lanes) {
        return (lanes >>> 1) & ~TOPS;
    }

    /** Value 16 starts where value 0 does, which is right but for the top bit. */
    private int start(int value) {
        return (int) (starts[(value >> 2) & 3] >>> (16 * value)) & SHARE_MASK;
    }

    /** Counts the values that start at or below a share: a lane keeps its top bit unless the subtraction borrows. */
    private int valueAt(int share) {
        long shares = share * ONES | TOPS;
        long count = (topBits(shares - starts[0]) + topBits(shares - starts[1]))
                + (topBits(shares - starts[2]) + topBits(shares - starts[3]));
        return (int) ((count * ONES) >>> 48) - 1;
    }

    private static long topBits(long lanes) {
        return (lanes >>> 15) & ONES;
    }
}
