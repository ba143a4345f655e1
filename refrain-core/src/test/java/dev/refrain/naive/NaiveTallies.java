package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A tally model, from docs/format/lz.md. */
final class NaiveTallies {
    private final class Tally {
        final long[] counts = new long[symbols];
        final int[] starts = new int[symbols + 1];
        int interval = 4;
        int left;

        Tally() {
            Arrays.fill(counts, 1);
            share();
        }

        void share() {
            long total = Arrays.stream(counts).sum();
            long scale = ((32_768L - symbols) << 32) / total;
            long before = 0;
            for (int v = 0; v < symbols; v++) {
                starts[v] = (int) ((before * scale) >> 32) + v;
                before += counts[v];
            }
            starts[symbols] = 32_768;
            if (total > 1 << 18) {
                Arrays.setAll(counts, v -> (counts[v] + 1) >> 1);
            }
            left = interval;
        }
    }

    private final Map<Integer, Tally> tallies = new HashMap<>();
    private final Coder coder;
    private final int symbols;

    NaiveTallies(Coder coder, int symbols) {
        check(symbols > 0, "a tally of no symbols");
        this.coder = coder;
        this.symbols = symbols;
    }

    void learn(int context, int value) {
        Tally tally = of(context);
        tally.counts[value] += 16;
        if (--tally.left == 0) {
            tally.interval = Math.min(2 * tally.interval, 1024);
            tally.share();
        }
    }

    int tally(int context) {
        int value = coder.choose(of(context).starts);
        learn(context, value);
        return value;
    }

    private Tally of(int context) {
        return tallies.computeIfAbsent(context, unused -> new Tally());
    }
}
