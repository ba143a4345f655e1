package dev.refrain.internal.codec.record;

import dev.refrain.internal.base.coding.RangeCoder;
import java.util.Arrays;

/**
 * Codes bits by what several hashed contexts have seen: a fixed blend of two, or if it is thorough a learnt mix of four.
 * Like every model here it works in either direction: it takes the value to encode, and returns the value coded.
 */
final class ContextMixer {
    private static final int MULTIPLIER = 0x9E3779B1;
    private static final int COUNT_MASK = 63;
    private static final int TAG_MASK = 0xFFC0;
    private static final int EVEN = 1 << 31;
    private static final int LEVELS = 8;
    private static final int SET_SIZE = 4 * LEVELS;
    private static final int MAX_STRETCH = 3071;

    /** The first context alone codes a bit whose probability it puts this near to either end. */
    private static final int THOROUGH_SURE = 48;

    private static final int QUICK_SURE = 1024;
    private static final int RATE = 14;
    private static final int FIRST_WEIGHT = 24_000;

    private static final char[] SQUASH = new char[2 * MAX_STRETCH + 1];
    private static final short[] STRETCH = new short[4096];
    private static final int[] RATES = new int[COUNT_MASK + 1];
    private static final byte[] LEVEL = new byte[COUNT_MASK + 1];

    static {
        long odds = 1L << 32;
        for (int x = 0; x <= MAX_STRETCH; x++, odds -= odds >> 8) {
            int probability = (int) Math.min((1L << 48) / ((1L << 32) + odds), 65_535);
            SQUASH[MAX_STRETCH + x] = (char) probability;
            SQUASH[MAX_STRETCH - x] = (char) (65_536 - probability);
        }
        for (int i = 0, x = 0; i < STRETCH.length; i++) {
            while (SQUASH[x] < 16 * i + 8) {
                x++;
            }
            STRETCH[i] = (short) (x - MAX_STRETCH);
        }
        for (int count = 0; count <= COUNT_MASK; count++) {
            RATES[count] = 65_536 / (2 * count + 3);
            LEVEL[count] = (byte) (count < 3 ? count : Fields.bitLength(count) + 1);
        }
    }

    final RangeCoder coder;
    final boolean thorough;

    /** A probability of 16 bits, a tag of 10 and a count of 6. */
    private final int[] slots;

    private final int shift;
    private final int sure;
    private final int[] weights;
    private int context0;
    private int context1;
    private int context2;
    private int context3;
    private int hash0;
    private int hash1;
    private int hash2;
    private int hash3;

    ContextMixer(RangeCoder coder, int tableBits, int sets, boolean thorough) {
        this.coder = coder;
        this.thorough = thorough;
        slots = new int[1 << tableBits];
        shift = Integer.SIZE - tableBits;
        sure = thorough ? THOROUGH_SURE : QUICK_SURE;
        weights = new int[thorough ? sets * SET_SIZE : 0];
        Arrays.fill(weights, FIRST_WEIGHT);
    }

    static int hash(int first, int second) {
        int mixed = (first * 0x2F0B4C47 + second + 1) * MULTIPLIER;
        return mixed ^ (mixed >>> 15);
    }

    static int hashOf(long value) {
        return (int) ((value * 0x9E3779B97F4A7C15L) >>> 32);
    }

    /** Sets the contexts. The first should be the one that is seen most, for it alone codes a bit that it is sure of. */
    void contexts(int first, int second) {
        context0 = first;
        context1 = second;
    }

    /** Sets the contexts that only a thorough mixer uses. */
    void moreContexts(int third, int fourth) {
        context2 = third;
        context3 = fourth;
    }

    /** Turns to one group of 16 slots in each context. */
    void group(int group) {
        int salt = group * 0x3D4D51CB;
        hash0 = (context0 + salt) * MULTIPLIER;
        hash1 = (context1 + salt + 0x11111111) * MULTIPLIER;
        if (thorough) {
            hash2 = (context2 + salt + 0x22222222) * MULTIPLIER;
            hash3 = (context3 + salt + 0x33333333) * MULTIPLIER;
        }
    }

    boolean flag(boolean flag, int group, int set) {
        group(group);
        return bit(flag ? 1 : 0, 0, set) == 1;
    }

    /** Codes up to four bits in the present group, from the top. */
    int tree(int value, int bits, int set) {
        if (!thorough) {
            return blendedTree(value, bits);
        }
        int node = 1;
        for (int i = bits - 1; i >= 0; i--) {
            node = (node << 1) | bit((value >>> i) & 1, node, set);
        }
        return node - (1 << bits);
    }

    private int blendedTree(int value, int bits) {
        int[] table = slots;
        int first = hash0 >>> shift;
        int second = hash1 >>> shift;
        int tag0 = tagOf(hash0);
        int tag1 = tagOf(hash1);
        int node = 1;
        for (int i = bits - 1; i >= 0; i--) {
            int slot0 = checked(table[first ^ node], EVEN | tag0);
            int slot1 = checked(table[second ^ node], inherited(slot0) | tag1);
            int bit = coder.code((value >>> i) & 1, blended(slot0, slot1));
            table[first ^ node] = updated(slot0, bit);
            table[second ^ node] = updated(slot1, bit);
            node = 2 * node + bit;
        }
        return node - (1 << bits);
    }

    /** Codes a number below {@code count}, four bits to a group, leaving out the bits that can only be zero. */
    int index(int value, int count, int set) {
        int result = 0;
        int node = 16;
        for (int i = Fields.bitLength(count - 1) - 1; i >= 0; i--) {
            if (node >= 16) {
                group(result + (i << 26));
                node = 1;
            }
            int bit = (result | (1 << i)) < count ? bit((value >>> i) & 1, node, set) : 0;
            result |= bit << i;
            node = (node << 1) | bit;
        }
        return result;
    }

    /**
     * Codes a number below 2^60: its length, then groups of bits for as long as they lead where the first context has
     * been before, up to {@code depth} bits, and the rest as they are. It uses three sets of weights.
     */
    long magnitude(long value, int depth, int set) {
        int wanted = Fields.bitLength(value);
        int length = 0;
        for (int step = 15; step == 15 && length < 60; length += step) {
            group(length + 1);
            step = tree(Math.min(wanted - length, 15), 4, set);
        }
        if (length < 2) {
            return length;
        }
        long result = 1;
        int left = length - 1;
        for (int done = 0; left > 0 && done < depth; done += 4) {
            group(hashOf((result << 6) | length));
            if (done > 0 && isNew()) {
                break;
            }
            int bits = Math.min(left, 4);
            left -= bits;
            int next = (int) (value >>> left);
            // These bits are nearly noise, and a second context repays only a mixer that can learn to ignore it.
            next = thorough ? tree(next, bits, done == 0 ? set + 1 : set + 2) : unmixedTree(next, bits, hash0);
            result = (result << bits) | next;
        }
        return (result << left) | coder.codeBits(value, left);
    }

    /** Whether the first context has never been in the present group, which it now has. */
    private boolean isNew() {
        int index = hash0 >>> shift;
        int slot = load(index, hash0);
        slots[index] = slot | 1;
        return (slot & COUNT_MASK) == 0;
    }

    /** Codes a bit by one context, without mixing. */
    int plainBit(int bit, int context) {
        int hash = context * MULTIPLIER;
        return unmixed(bit, hash >>> shift, load(hash >>> shift, hash));
    }

    /** Codes a number below 2^60 by one context: its length and its next two bits, and the rest as they are. */
    long plainMagnitude(long value, int context) {
        int wanted = Fields.bitLength(value);
        int length = 0;
        for (int step = 15; step == 15 && length < 60; length += step) {
            step = unmixedTree(Math.min(wanted - length, 15), 4, (context + length + 1) * MULTIPLIER);
        }
        if (length < 2) {
            return length;
        }
        int bits = Math.min(length - 1, 2);
        int left = length - 1 - bits;
        long top = (1L << bits) | unmixedTree((int) (value >>> left), bits, (context - length) * MULTIPLIER);
        return (top << left) | coder.codeBits(value, left);
    }

    private int unmixedTree(int value, int bits, int hash) {
        int node = 1;
        for (int i = bits - 1; i >= 0; i--) {
            int index = (hash >>> shift) ^ node;
            node = 2 * node + unmixed((value >>> i) & 1, index, load(index, hash));
        }
        return node - (1 << bits);
    }

    private int unmixed(int bit, int index, int slot) {
        bit = coder.code(bit, (slot >>> 16) | 1);
        slots[index] = updated(slot, bit);
        return bit;
    }

    /** Codes a bit with one of the group's slots, and one set of weights. */
    int bit(int bit, int node, int set) {
        int index0 = (hash0 >>> shift) ^ node;
        int slot0 = load(index0, hash0);
        if ((((slot0 >>> 16) + sure) & 0xFFFF) < 2 * sure) {
            return unmixed(bit, index0, slot0);
        }
        return thorough ? mix(bit, node, set * SET_SIZE, slot0) : blend(bit, node, slot0);
    }

    private int blend(int bit, int node, int slot0) {
        int index1 = (hash1 >>> shift) ^ node;
        int slot1 = checked(slots[index1], inherited(slot0) | tagOf(hash1));
        bit = coder.code(bit, blended(slot0, slot1));
        slots[(hash0 >>> shift) ^ node] = updated(slot0, bit);
        slots[index1] = updated(slot1, bit);
        return bit;
    }

    /** The second context starts from what the first one knows. */
    private static int inherited(int slot) {
        return (slot & 0xFFFF0000) | Math.min(slot & COUNT_MASK, 2);
    }

    private static int blended(int slot0, int slot1) {
        return (((slot0 >>> 16) + 3 * (slot1 >>> 16)) >> 2) | 1;
    }

    private int mix(int bit, int node, int set, int slot0) {
        int slot1 = load((hash1 >>> shift) ^ node, hash1);
        int slot2 = load((hash2 >>> shift) ^ node, hash2);
        int slot3 = load((hash3 >>> shift) ^ node, hash3);
        int probability = squash(weighted(slot0, set)
                + weighted(slot1, set + LEVELS)
                + weighted(slot2, set + 2 * LEVELS)
                + weighted(slot3, set + 3 * LEVELS));
        bit = coder.code(bit, probability);
        int error = (bit << 16) - probability;
        slots[(hash0 >>> shift) ^ node] = learn(slot0, set, bit, error);
        slots[(hash1 >>> shift) ^ node] = learn(slot1, set + LEVELS, bit, error);
        slots[(hash2 >>> shift) ^ node] = learn(slot2, set + 2 * LEVELS, bit, error);
        slots[(hash3 >>> shift) ^ node] = learn(slot3, set + 3 * LEVELS, bit, error);
        return bit;
    }

    private int weighted(int slot, int row) {
        return STRETCH[slot >>> 20] * weights[row + LEVEL[slot & COUNT_MASK]];
    }

    private int learn(int slot, int row, int bit, int error) {
        weights[row + LEVEL[slot & COUNT_MASK]] += step(STRETCH[slot >>> 20], error);
        return updated(slot, bit);
    }

    private static int step(int input, int error) {
        return (input * error + (1 << RATE)) >> (RATE + 1);
    }

    private static int squash(int sum) {
        return SQUASH[Math.max(-MAX_STRETCH, Math.min(sum >> 16, MAX_STRETCH)) + MAX_STRETCH];
    }

    private int load(int index, int hash) {
        return checked(slots[index], EVEN | tagOf(hash));
    }

    private static int tagOf(int hash) {
        return ((hash | 1) << 6) & TAG_MASK;
    }

    /** A slot if it has the tag of a fresh one, and otherwise that. The choice is too even for a branch. */
    private static int checked(int slot, int fresh) {
        int differs = -((slot ^ fresh) & TAG_MASK) >> 31;
        return slot ^ ((slot ^ fresh) & differs);
    }

    private static int updated(int slot, int bit) {
        int count = slot & COUNT_MASK;
        int distance = (-bit & 0xFFFF) - (slot >>> 16);
        // Rounding away from where it is lets a probability reach either end.
        int move = (distance * RATES[count] + (-bit & 0x7FFF)) >> 15;
        return slot + (move << 16) + ((count - COUNT_MASK) >>> 31);
    }
}
