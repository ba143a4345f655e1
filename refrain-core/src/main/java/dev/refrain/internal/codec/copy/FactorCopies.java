package dev.refrain.internal.codec.copy;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.lz77.Lz77Scheme;
import dev.refrain.internal.equality.lce.Lce;
import dev.refrain.internal.equality.lce.Signatures;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds a grammar's copy layer from its LZ77 factors. A factor names its leftmost source, which is dear to code, so
 * each is also sought close to where the last long copy stopped.
 */
public final class FactorCopies {
    private static final int SEED_BYTES = 12;
    private static final int SHORT_FACTOR = 128;
    private static final int REACH = 512;
    /** About what the phrase book spends on the text of a short factor. */
    private static final double FACTOR_BITS = 16;

    private final Grammar text;
    private final Lce lce;
    private final Copies copies;
    private final CopyChooser chooser = new CopyChooser(0);
    private final double byteBits;
    private long leadEnd;
    private long leadDistance;

    /** {@code rules} are those of {@code text}. */
    public FactorCopies(Grammar text, Rules rules, Budget budget) throws IOException {
        Signatures signatures = Signatures.of(budget, rules);
        Form.Factors factors =
                Lz77Scheme.factorize(signatures, true, new Budget(budget.memory(), budget.threads(), Long.MAX_VALUE));
        this.text = text;
        this.lce = new Lce(signatures);
        long position = 0;
        long shortBytes = 0;
        for (int factor = 0; factor < factors.lengths().length; factor++) {
            long length = Math.max(1, factors.lengths()[factor]);
            if (length >= SEED_BYTES) {
                offerFactor(position, length, position - factors.sources()[factor]);
            }
            shortBytes += Math.min(length, SHORT_FACTOR);
            position += length;
        }
        this.byteBits = Math.min(2, FACTOR_BITS * factors.lengths().length / shortBytes);
        this.copies = chooser.choose(byteBits, false);
    }

    public Copies copies() {
        return copies;
    }

    /** About the bits that the phrase book will spend on each byte that the copies leave. */
    public double byteBits() {
        return byteBits;
    }

    private void offerFactor(long start, long length, long distance) throws IOException {
        Budget.checkInterrupt();
        long near = nearDistance(start);
        long nearLength = near == 0 || near == distance ? 0 : lce.extension(start - near, start, length);
        if (nearLength > 0) {
            offer(start, nearLength, near);
        }
        if (nearLength < length) {
            offer(start, length, distance);
        }
    }

    /** The distance of the longest match for {@code start} close to where the lead's source stopped, or 0. */
    private long nearDistance(long start) throws IOException {
        if (leadDistance == 0) {
            return 0;
        }
        byte[] seed = bytes(start, start + SEED_BYTES);
        long stopped = Math.min(leadEnd, start) - leadDistance;
        long from = Math.max(0, stopped - REACH / 8);
        byte[] around = bytes(from, Math.min(start, stopped + 4 * REACH));
        long best = 0;
        long bestLength = 0;
        for (int at = 0, tries = 0; at + SEED_BYTES <= around.length && tries < 8; at++) {
            if (around[at] == seed[0] && Arrays.equals(around, at, at + SEED_BYTES, seed, 0, SEED_BYTES)) {
                long length = lce.extension(from + at, start, text.length() - start);
                best = length > bestLength ? start - from - at : best;
                bestLength = Math.max(length, bestLength);
                tries++;
            }
        }
        return best;
    }

    /** Offers a match, with the bytes before it that the greedy parse gave to the factor before. */
    private void offer(long start, long length, long distance) throws IOException {
        int reach = (int) Math.min(REACH, start - distance);
        byte[] here = bytes(start - reach, start);
        byte[] there = bytes(start - distance - reach, start - distance);
        int before = 0;
        while (before < reach && here[reach - 1 - before] == there[reach - 1 - before]) {
            before++;
        }
        chooser.offer(start - before, start + length, distance);
        if (length >= SHORT_FACTOR && start + length > leadEnd) {
            leadEnd = start + length;
            leadDistance = distance;
        }
    }

    private byte[] bytes(long from, long to) throws IOException {
        byte[] bytes = new byte[(int) (to - from)];
        text.read(from, bytes, 0, bytes.length);
        return bytes;
    }
}
