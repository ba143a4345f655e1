package dev.refrain.internal.classic.scheme.bisection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.equality.fingerprint.FingerprintMap;
import dev.refrain.internal.equality.fingerprint.Fingerprints;
import dev.refrain.internal.equality.fingerprint.Residue;
import java.io.IOException;
import java.util.SplittableRandom;

/**
 * Tells early that a bisection is far too large, by the birthday paradox. If the pieces of some length have at most L
 * values, 16 times the square root of L random draws repeat one about 128 times or more, and fewer than 32 times with a
 * probability below 2^-64. A length with D values is given up after about 8 times the square root of D draws.
 */
final class PieceSampler {
    /** Below this the estimate does not hold, and the bisection itself reaches the limit quickly. */
    private static final int LEAST_LIMIT = 1 << 16;

    private static final int DRAWS_PER_ROOT = 16;
    private static final int TELLING_REPEATS = 32;

    private PieceSampler() {}

    /** The length of some pieces of which more than {@code limit} are distinct, or 0 if sampling finds none. */
    static long crowdedLength(Fingerprints fingerprints, long textLength, long limit, Budget budget)
            throws IOException {
        if (limit < LEAST_LIMIT) {
            return 0;
        }
        SplittableRandom random = new SplittableRandom(0);
        long draws = (long) (DRAWS_PER_ROOT * Math.sqrt((double) limit));
        for (long length = Long.highestOneBit(textLength / limit); length >= 2; length /= 2) {
            Budget.checkInterrupt();
            FingerprintMap drawn = new FingerprintMap(new MemoryLedger(budget, Pieces.JOB));
            int repeats = 0;
            for (long draw = 0; draw < draws && repeats < TELLING_REPEATS; draw++) {
                long from = length * random.nextLong(textLength / length);
                Residue piece =
                        fingerprints.between(fingerprints.prefix(from), fingerprints.prefix(from + length), length);
                if (drawn.get(piece) == FingerprintMap.ABSENT) {
                    drawn.put(piece, 0);
                } else {
                    repeats++;
                }
            }
            if (repeats < TELLING_REPEATS) {
                return length;
            }
        }
        return 0;
    }
}
