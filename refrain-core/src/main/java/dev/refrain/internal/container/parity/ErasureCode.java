package dev.refrain.internal.container.parity;

import dev.refrain.internal.Budget;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A Reed-Solomon code that restores any shards of data, up to as many as it has sound shards of parity. It works by the
 * additive fast Fourier transform (Lin, Chung and Han, "Novel polynomial basis and its application to Reed-Solomon
 * erasure codes"), so one code can span tens of thousands of shards, and it does not matter where the damage falls.
 */
final class ErasureCode {
    static final int SHARD_BYTES = 512;
    static final int MAX_SHARDS = 1 << 15;

    /** The symbols of each shard that are worked on at once, which bounds the memory. */
    private static final int STRIP = 32;

    private final int dataShards;
    private final int parityShards;

    /** The positions that belong to parity, a power of two. The data's follow them, and then come zeros. */
    private final int parityPositions;

    /** Each count is from 1 to {@link #MAX_SHARDS}. */
    ErasureCode(int dataShards, int parityShards) {
        this.dataShards = dataShards;
        this.parityShards = parityShards;
        this.parityPositions = powerOfTwoFrom(parityShards);
    }

    /** The parity of whole shards of data. */
    byte[] encode(byte[] data) throws InterruptedIOException {
        byte[] parity = new byte[parityShards * SHARD_BYTES];
        char[] sum = new char[parityPositions * STRIP];
        char[] rows = new char[sum.length];
        for (int column = 0; column < SHARD_BYTES; column += 2 * STRIP) {
            Budget.checkInterrupt();
            Arrays.fill(sum, (char) 0);
            for (int first = 0; first < dataShards; first += parityPositions) {
                Arrays.fill(rows, (char) 0);
                for (int shard = first; shard < Math.min(dataShards, first + parityPositions); shard++) {
                    load(data, shard, column, rows, shard - first);
                }
                interpolate(rows, parityPositions + first);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] ^= rows[i];
                }
            }
            evaluate(sum);
            for (int shard = 0; shard < parityShards; shard++) {
                store(sum, shard, parity, shard, column);
            }
        }
        return parity;
    }

    /** Writes the lost shards of the data, and returns false if there is too little parity for that. */
    boolean restore(byte[] data, BitSet lostData, byte[] parity, BitSet lostParity) throws InterruptedIOException {
        if (lostData.isEmpty() || lostData.cardinality() + lostParity.cardinality() > parityShards) {
            return lostData.isEmpty();
        }
        int positions = powerOfTwoFrom(parityPositions + dataShards);
        BitSet lost = (BitSet) lostParity.clone();
        lost.set(parityShards, parityPositions);
        for (int shard = lostData.nextSetBit(0); shard >= 0; shard = lostData.nextSetBit(shard + 1)) {
            lost.set(parityPositions + shard);
        }
        int[] locator = locatorLogs(lost, positions);
        char[] rows = new char[positions * STRIP];
        for (int column = 0; column < SHARD_BYTES; column += 2 * STRIP) {
            Budget.checkInterrupt();
            Arrays.fill(rows, (char) 0);
            for (int at = lost.nextClearBit(0); at < parityPositions + dataShards; at = lost.nextClearBit(at + 1)) {
                boolean isData = at >= parityPositions;
                load(isData ? data : parity, isData ? at - parityPositions : at, column, rows, at);
                GaloisField.scale(rows, at * STRIP, STRIP, locator[at]);
            }
            interpolate(rows, 0);
            differentiate(rows);
            evaluate(rows);
            for (int at = lost.nextSetBit(parityPositions); at >= 0; at = lost.nextSetBit(at + 1)) {
                GaloisField.scale(rows, at * STRIP, STRIP, GaloisField.ORDER - locator[at]);
                store(rows, at, data, at - parityPositions, column);
            }
        }
        return true;
    }

    /** At each position, the logarithm of the product of its differences from all other lost ones. */
    private static int[] locatorLogs(BitSet lost, int positions) {
        int[] isLost = new int[positions];
        int[] logs = new int[positions];
        for (int at = 0; at < positions; at++) {
            isLost[at] = lost.get(at) ? 1 : 0;
            logs[at] = GaloisField.logOfPoint(at);
        }
        walshTransform(isLost);
        walshTransform(logs);
        // 2^16 is 1 modulo the order, which gives the inverse of the transform's size.
        long inverse = GaloisField.SIZE / positions;
        for (int at = 0; at < positions; at++) {
            logs[at] = (int) (inverse * logs[at] * isLost[at] % GaloisField.ORDER);
        }
        walshTransform(logs);
        return logs;
    }

    private static void walshTransform(int[] values) {
        for (int half = 1; half < values.length; half *= 2) {
            for (int low = 0; low < values.length; low = (low + half + 1) & ~half) {
                int difference = values[low] - values[low + half] + GaloisField.ORDER;
                values[low] = (values[low] + values[low + half]) % GaloisField.ORDER;
                values[low + half] = difference % GaloisField.ORDER;
            }
        }
    }

    /** From a polynomial's coefficients to its values at the first points. */
    private static void evaluate(char[] rows) {
        int count = rows.length / STRIP;
        for (int half = count / 2; half >= 1; half /= 2) {
            for (int first = 0; first < count; first += 2 * half) {
                addTwisted(rows, first, half, first / half);
                add(rows, first + half, first, half);
            }
        }
    }

    /** From values at the points from {@code offset} on to coefficients. */
    private static void interpolate(char[] rows, int offset) {
        int count = rows.length / STRIP;
        for (int half = 1; half < count; half *= 2) {
            for (int first = 0; first < count; first += 2 * half) {
                add(rows, first + half, first, half);
                addTwisted(rows, first, half, (offset + first) / half);
            }
        }
    }

    /** Adds the derivative, which at a root leaves just that. */
    private static void differentiate(char[] rows) {
        for (int row = 1; row < rows.length / STRIP; row++) {
            add(rows, row - Integer.lowestOneBit(row), row, Integer.lowestOneBit(row));
        }
    }

    private static void addTwisted(char[] rows, int first, int half, int point) {
        if (point != 0) {
            GaloisField.addMultiple(
                    rows, first * STRIP, (first + half) * STRIP, half * STRIP, GaloisField.logOfPoint(point));
        }
    }

    private static void add(char[] rows, int target, int source, int count) {
        for (int i = 0; i < count * STRIP; i++) {
            rows[target * STRIP + i] ^= rows[source * STRIP + i];
        }
    }

    private static void load(byte[] shards, int shard, int column, char[] rows, int row) {
        for (int i = 0, at = shard * SHARD_BYTES + column; i < STRIP; i++, at += 2) {
            rows[row * STRIP + i] = (char) ((shards[at] & 0xFF) | shards[at + 1] << 8);
        }
    }

    private static void store(char[] rows, int row, byte[] shards, int shard, int column) {
        for (int i = 0, at = shard * SHARD_BYTES + column; i < STRIP; i++, at += 2) {
            shards[at] = (byte) rows[row * STRIP + i];
            shards[at + 1] = (byte) (rows[row * STRIP + i] >> 8);
        }
    }

    private static int powerOfTwoFrom(int count) {
        return Integer.highestOneBit(2 * count - 1);
    }
}
