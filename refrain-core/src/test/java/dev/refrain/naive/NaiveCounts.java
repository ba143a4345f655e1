package dev.refrain.naive;

import java.util.Set;

/** A count model of docs/format/matches.md. */
final class NaiveCounts {
    private final Coder coder;
    private final NaiveNibbles heads;
    private final NaiveNibbles tails;
    private final String name;
    private final Set<String> met;

    NaiveCounts(Coder coder, int memory, String name, Set<String> met) {
        this.coder = coder;
        this.name = name;
        this.met = met;
        heads = new NaiveNibbles(coder, memory, met);
        tails = new NaiveNibbles(coder, memory, met);
    }

    static int head(int n) {
        return n < 8 ? n : Math.min(15, 8 + (n - 8) / 16);
    }

    int decode(int coarse, int fine) {
        int h = heads.decode(coarse, fine);
        if (h < 8) {
            return h;
        }
        if (h < 15) {
            met.add("middling " + name);
            return 8 + 16 * (h - 8) + tails.decode(h, 32 * coarse + h);
        }
        int step = tails.decode(15, 32 * coarse + 15);
        met.add((step < 15 ? "large " : "huge ") + name);
        int plain = step < 15 ? step : 15 + coder.uniform(8);
        int leading = tails.decode(16 + step, 32 * coarse + 16 + step);
        return 104 + ((16 + leading) << plain) + coder.uniform(1 << plain);
    }
}
