package dev.refrain.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The range decoder of docs/format.md, with a counter for every name and context that it is asked about. */
final class Coder {
    /** One context of a bit model. */
    static final class Counter {
        long probability = 1 << 21;
        int seen;

        int chance() {
            return (int) ((probability >> 6) - (probability >> 16) + 32);
        }

        void learn(int bit, int memory) {
            probability += ((bit * ((1L << 22) - 1) - probability) * (131_072 / (2 * seen + 3))) >> 16;
            seen = Math.min(seen + 1, memory);
        }
    }

    private final Map<List<Object>, Counter> counters = new HashMap<>();
    private final byte[] input;
    private int at;
    private long range = 1L << 56;
    private long code;

    Coder(byte[] input) {
        this.input = input;
        shiftIn(7);
    }

    /** The length of a number in binary. */
    static int width(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }

    private void shiftIn(int count) {
        for (int i = 0; i < count; i++, at++) {
            Bytes.check(at < input.length + 4, "a stream that needs over four zeros");
            code = code << 8 | (at < input.length ? input[at] & 0xFF : 0);
        }
    }

    private void refill() {
        while (range < 1L << 32) {
            shiftIn(3);
            range <<= 24;
        }
    }

    int bit(int chance) {
        long bound = (range >> 16) * chance;
        int result = code < bound ? 1 : 0;
        if (result == 1) {
            range = bound;
        } else {
            code -= bound;
            range -= bound;
        }
        refill();
        return result;
    }

    int uniform(int n) {
        range /= n;
        long result = Math.min(code / range, n - 1);
        code = Math.min(code - result * range, range - 1);
        refill();
        return (int) result;
    }

    int choose(int[] starts) {
        long unit = range >> 15;
        long share = Math.min(code / unit, 32_767);
        int result = 0;
        for (int v = 0; v < starts.length - 1; v++) {
            Bytes.check(starts[v] < starts[v + 1], "shares that do not rise");
            result = starts[v] <= share ? v : result;
        }
        range = unit * (starts[result + 1] - starts[result]);
        code = Math.min(code - unit * starts[result], range - 1);
        refill();
        return result;
    }

    long bits(int count) {
        long result = 0;
        for (int left = count; left > 0; left -= 16) {
            int now = Math.min(left, 16);
            result = result << now | uniform(1 << now);
        }
        return result;
    }

    Counter counter(Object... key) {
        return counters.computeIfAbsent(List.of(key), unused -> new Counter());
    }

    /** A bit with the counter of this name and context. Numbers in a context must keep to one type. */
    int decode(int memory, Object... key) {
        Counter counter = counter(key);
        int bit = bit(counter.chance());
        counter.learn(bit, memory);
        return bit;
    }

    boolean flag(int memory, Object... key) {
        return decode(memory, key) == 1;
    }

    int tree(int memory, int count, Object... key) {
        int node = 1;
        for (int i = 0; i < count; i++) {
            node = 2 * node + decode(memory, with(key, "node", node));
        }
        return node - (1 << count);
    }

    long number(int modelled, Object... key) {
        int length = tree(255, 6, with(key, "lengths", 0));
        if (length <= 1) {
            return length;
        }
        int k = Math.min(modelled, length - 1);
        long top = tree(255, k, with(key, "leading", length));
        return ((1L << k) + top) << (length - 1 - k) | bits(length - 1 - k);
    }

    int count(int modelled, Object... key) {
        return Math.toIntExact(number(modelled, key));
    }

    private static Object[] with(Object[] key, String name, int value) {
        List<Object> longer = new ArrayList<>(List.of(key));
        longer.add(name);
        longer.add(value);
        return longer.toArray();
    }
}
