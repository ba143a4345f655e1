package dev.refrain.naive;

import static dev.refrain.naive.Coder.width;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A mixer, from docs/format/record-models.md. */
final class NaiveMixer {
    private static final int LIMIT = 3071;
    private static final int[] SQUASH = squashes();
    private static final int[] STRETCH = stretches();

    private record Slot(int place, int tag, int p, int n, boolean fresh) {}

    final Coder coder;
    private final int bits;
    private final boolean thorough;
    private final Map<Integer, Slot> slots = new HashMap<>();
    private final Map<List<Integer>, Integer> weights = new HashMap<>();
    private final int[] hashes = new int[4];
    private int[] contexts = new int[4];

    NaiveMixer(Coder coder, int bits, boolean thorough) {
        this.coder = coder;
        this.bits = bits;
        this.thorough = thorough;
    }

    static int hash(int a, int b) {
        int m = (a * 0x2F0B4C47 + b + 1) * 0x9E3779B1;
        return m ^ (m >>> 15);
    }

    static int hash64(long value) {
        return (int) ((value * 0x9E3779B97F4A7C15L) >>> 32);
    }

    private static int[] squashes() {
        int[] table = new int[LIMIT + 1];
        long e = 1L << 32;
        for (int x = 0; x <= LIMIT; x++) {
            table[x] = (int) Math.min((1L << 48) / ((1L << 32) + e), 65_535);
            e -= e >> 8;
        }
        return table;
    }

    private static int squash(int x) {
        return x >= 0 ? SQUASH[Math.min(x, LIMIT)] : 65_536 - SQUASH[Math.min(-x, LIMIT)];
    }

    private static int[] stretches() {
        int[] table = new int[4096];
        for (int q = 0, x = -LIMIT; q < table.length; q++) {
            while (squash(x) < 16 * q + 8) {
                x++;
            }
            table[q] = x;
        }
        return table;
    }

    void contexts(int... values) {
        contexts = Arrays.copyOf(values, 4);
    }

    void group(int g) {
        Arrays.setAll(hashes, i -> (contexts[i] + g * 0x3D4D51CB + i * 0x11111111) * 0x9E3779B1);
    }

    private Slot load(int h, int node) {
        int place = (h >>> (32 - bits)) ^ node;
        int tag = (h | 1) & 1023;
        Slot slot = slots.get(place);
        return slot != null && slot.tag() == tag ? slot : new Slot(place, tag, 32_768, 0, true);
    }

    private void store(Slot slot, int p, int n) {
        slots.put(slot.place(), new Slot(slot.place(), slot.tag(), p, n, false));
    }

    private int update(int bit, Slot... loaded) {
        for (Slot slot : loaded) {
            long rate = 65_536 / (2 * slot.n() + 3);
            long change = bit == 1 ? ((65_535 - slot.p()) * rate + 32_767) >> 15 : (-slot.p() * rate) >> 15;
            store(slot, slot.p() + (int) change, Math.min(slot.n() + 1, 63));
        }
        return bit;
    }

    boolean plain(int context) {
        return lone(context * 0x9E3779B1, 0) == 1;
    }

    private int lone(int h, int node) {
        Slot slot = load(h, node);
        return update(coder.bit(slot.p() | 1), slot);
    }

    /** Keeps the leading 1. */
    private int loneTree(int count, int h) {
        int node = 1;
        for (int i = 0; i < count; i++) {
            node = 2 * node + lone(h, node);
        }
        return node;
    }

    long plainMagnitude(int context) {
        int length = 0;
        for (int step = 15; step == 15 && length != 60; length += step) {
            step = loneTree(4, (context + length + 1) * 0x9E3779B1) - 16;
        }
        if (length < 2) {
            return length;
        }
        int b = Math.min(length - 1, 2);
        return (long) loneTree(b, (context - length) * 0x9E3779B1) << (length - 1 - b) | coder.bits(length - 1 - b);
    }

    private int blend(int node) {
        Slot first = load(hashes[0], node);
        Slot second = load(hashes[1], node);
        if (second.fresh()) {
            second = new Slot(second.place(), second.tag(), first.p(), Math.min(first.n(), 2), true);
        }
        return update(coder.bit(((first.p() + 3 * second.p()) >> 2) | 1), first, second);
    }

    private int mix(int node, int set) {
        Slot[] loaded = new Slot[4];
        List<List<Integer>> keys = new ArrayList<>();
        int sum = 0;
        for (int i = 0; i < 4; i++) {
            loaded[i] = load(hashes[i], node);
            int n = loaded[i].n();
            keys.add(List.of(set, i, n < 3 ? n : width(n) + 1));
            sum += STRETCH[loaded[i].p() >> 4] * weights.computeIfAbsent(keys.get(i), unused -> 24_000);
        }
        int p = squash(sum >> 16);
        int bit = coder.bit(p);
        for (int i = 0; i < 4; i++) {
            weights.merge(keys.get(i), (STRETCH[loaded[i].p() >> 4] * (65_536 * bit - p) + 16_384) >> 15, Integer::sum);
        }
        return update(bit, loaded);
    }

    int decide(int node, int set) {
        Slot slot = load(hashes[0], node);
        int sure = thorough ? 48 : 1024;
        if (slot.p() < sure || slot.p() >= 65_536 - sure) {
            return update(coder.bit(slot.p() | 1), slot);
        }
        return thorough ? mix(node, set) : blend(node);
    }

    boolean flag(int g, int set) {
        group(g);
        return decide(0, set) == 1;
    }

    int tree(int count, int set) {
        int node = 1;
        for (int i = 0; i < count; i++) {
            node = 2 * node + (thorough ? decide(node, set) : blend(node));
        }
        return node - (1 << count);
    }

    int index(int count, int set) {
        int result = 0;
        int node = 16;
        for (int i = width(count - 1) - 1; i >= 0; i--) {
            if (node >= 16) {
                group(result + (i << 26));
                node = 1;
            }
            int d = (result | 1 << i) < count ? decide(node, set) : 0;
            result |= d << i;
            node = 2 * node + d;
        }
        return result;
    }

    long magnitude(int depth, int set) {
        int length = 0;
        for (int step = 15; step == 15 && length != 60; length += step) {
            group(length + 1);
            step = tree(4, set);
        }
        if (length < 2) {
            return length;
        }
        long result = 1;
        int left = length - 1;
        for (int done = 0; left > 0 && done < depth; done += 4) {
            group(hash64(result << 6 | length));
            if (done > 0) {
                Slot slot = load(hashes[0], 0);
                store(slot, slot.p(), slot.n() | 1);
                if (slot.n() == 0) {
                    break;
                }
            }
            int b = Math.min(left, 4);
            left -= b;
            result = result << b
                    | (thorough ? tree(b, done == 0 ? set + 1 : set + 2) : loneTree(b, hashes[0]) - (1 << b));
        }
        return result << left | coder.bits(left);
    }
}
