package dev.refrain.internal.codec.bases;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.model.grammar.Ints;
import java.io.InterruptedIOException;

/**
 * Finds matches among bases, on both strands, and codes them. It looks up only the seeds that their own hash picks, so
 * the same ones in every copy, and goes on along a source for as long as that mostly agrees.
 */
final class StrandWriter {
    private static final int SEED = 14;
    private static final int SEED_MASK = (1 << (2 * SEED)) - 1;
    /** One seed in this many is used. */
    private static final int SPARSENESS = 4;

    private static final int BUCKET = 8;
    /** A source is followed through this many literals. */
    private static final int PATIENCE = 64;
    /** The bases that must agree to go on with a source, in place and shifted. */
    private static final int LEAST_RESUMED = 4;

    private static final int LEAST_SHIFTED = 7;
    /** About what a match costs besides its distance, and what a substitution does. */
    private static final int MATCH_BITS = 17;

    private static final int SUBSTITUTION_BITS = 11;
    /** A source is judged by at most this many bases, and dropped when it has lost this many bits from its best. */
    private static final int HORIZON = 512;

    private static final int DROP_BITS = 24;

    private final byte[] bases;
    private final RangeEncoder coder = new RangeEncoder();
    private final StrandModel model;
    private final int hashShift;
    /** In buckets, the latest first: where a seed ends, times two, plus one if it is its own lesser strand. */
    private final int[] seeds;

    /** The seed that ends at {@link #seeded}, as it stands and as the other strand has it. */
    private int forward;

    private int reverse;
    private int seeded = -1;

    private int bestGain;
    private int bestSource;
    private int bestDirection;

    private StrandWriter(byte[] bases) {
        this.bases = bases;
        this.model = new StrandModel(coder, bases);
        int bits = Math.max(1, bitLength(bases.length / (SPARSENESS * BUCKET)));
        this.hashShift = Integer.SIZE - bits;
        this.seeds = new int[BUCKET << bits];
    }

    /** Codes numbers from 0 to {@link StreamSplitter#UNKNOWN}, and spoils them. */
    static byte[] write(byte[] bases) throws InterruptedIOException {
        Ints borders = takeUnknown(bases);
        StrandWriter writer = new StrandWriter(bases);
        writer.writeSteps();
        NumberModel gaps = new NumberModel(2, 2);
        for (int index = 1; index < borders.size(); index++) {
            int inRun = 1 - index % 2;
            gaps.code(writer.coder, inRun, borders.get(index) - borders.get(index - 1) - inRun);
        }
        return writer.coder.finish();
    }

    /** Puts an A for each N, and returns the borders of the stretches without and with Ns, in turn. */
    private static Ints takeUnknown(byte[] bases) {
        Ints borders = new Ints();
        borders.add(0);
        boolean inRun = false;
        for (int at = 0; at < bases.length; at++) {
            if ((bases[at] == StreamSplitter.UNKNOWN) != inRun) {
                inRun = !inRun;
                borders.add(at);
            }
            bases[at] &= 3;
        }
        borders.add(bases.length);
        return borders;
    }

    private void writeSteps() throws InterruptedIOException {
        for (int at = 0; at < bases.length; ) {
            if ((at & 0xFFF) == 0) {
                Budget.checkInterrupt();
            }
            bestGain = 0;
            if (at - model.at < PATIENCE && model.at > 0) {
                follow(at);
            }
            seedUpTo(at + SEED - 1, at);
            at = bestGain > 0 ? writeMatch(at) : at + 1;
        }
        if (model.at < bases.length) {
            model.codeLiterals((int) model.codeRun(bases.length - model.at));
        }
    }

    private void follow(int at) {
        int direction = model.direction;
        int source = model.source + direction * (at - model.at);
        if (length(at, source, direction) >= LEAST_RESUMED) {
            consider(at, source, direction, 0);
            return;
        }
        for (int shift = -StrandModel.WIDEST_SHIFT; shift <= StrandModel.WIDEST_SHIFT; shift++) {
            if (length(at, source + shift, direction) >= LEAST_SHIFTED) {
                consider(at, source + shift, direction, 4);
            }
        }
    }

    /** Adds the seeds that end up to a place, and tries the sources of the one that starts at {@code at}. */
    private void seedUpTo(int end, int at) {
        while (seeded < Math.min(end, bases.length - 1)) {
            int base = bases[++seeded];
            forward = (forward << 2 | base) & SEED_MASK;
            reverse = reverse >>> 2 | (3 - base) << (2 * SEED - 2);
            int hash = Math.min(forward, reverse) * 0x9E3779B1;
            if (hash >>> 24 < 256 / SPARSENESS) {
                int bucket = ((hash * 0x85EBCA6B) >>> hashShift) * BUCKET;
                int entry = seeded << 1 | (forward < reverse ? 1 : 0);
                if (seeded == end) {
                    trySeeds(bucket, entry, at);
                }
                System.arraycopy(seeds, bucket, seeds, bucket + 1, BUCKET - 1);
                seeds[bucket] = entry;
            }
        }
    }

    private void trySeeds(int bucket, int entry, int at) {
        for (int slot = bucket; slot < bucket + BUCKET && seeds[slot] != 0; slot++) {
            int direction = ((seeds[slot] ^ entry) & 1) == 0 ? 1 : -1;
            int source = (seeds[slot] >> 1) - (direction > 0 ? SEED - 1 : 0);
            if (length(at, source, direction) >= SEED) {
                int before = lengthBefore(at, source, direction);
                consider(at, source, direction, MATCH_BITS + bitLength(at - source) - 2 * before);
            }
        }
    }

    /** Weighs a source by the bits that it would save, through substitutions. */
    private void consider(int at, int source, int direction, int price) {
        int reach = Math.min(Math.min(HORIZON, bases.length - at), direction > 0 ? HORIZON : source + 1);
        int flip = direction > 0 ? 0 : 3;
        int gain = -price;
        int most = gain;
        for (int done = 0; done < reach && gain > most - DROP_BITS; done++) {
            gain += bases[at + done] == (bases[source + direction * done] ^ flip) ? 2 : 2 - SUBSTITUTION_BITS;
            most = Math.max(most, gain);
        }
        if (most > bestGain) {
            bestGain = most;
            bestSource = source;
            bestDirection = direction;
        }
    }

    private int length(int at, int source, int direction) {
        if (source < 0 || source >= at) {
            return 0;
        }
        int reach = direction > 0 ? bases.length - at : Math.min(bases.length - at, source + 1);
        int flip = direction > 0 ? 0 : 3;
        int length = 0;
        while (length < reach && bases[at + length] == (bases[source + direction * length] ^ flip)) {
            length++;
        }
        return length;
    }

    /** How many of the literals before a match can join it, its source staying before its start. */
    private int lengthBefore(int at, int source, int direction) {
        int reach = Math.min(at - model.at, direction > 0 ? source : (at - source - 1) / 2);
        int flip = direction > 0 ? 0 : 3;
        int length = 0;
        while (length < reach && bases[at - length - 1] == (bases[source - direction * (length + 1)] ^ flip)) {
            length++;
        }
        return length;
    }

    private int writeMatch(int at) {
        int before = lengthBefore(at, bestSource, bestDirection);
        int length = before + length(at, bestSource, bestDirection);
        model.codeLiterals((int) model.codeRun(at - before - model.at));
        model.codeSource(bestSource - bestDirection * before, bestDirection);
        model.codeLength(length - 1);
        model.advance(length);
        return model.at;
    }
}
