package dev.refrain.internal.base.coding;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes a symbol in one step, by how often it has come in its context. The shares are worked out only now and then, so it
 * is the quickest of the models, and the most exact where nothing changes. A {@link Meter} leaves it as it is.
 */
public final class TallyModel {
    private static final int SHARES = 1 << RangeCoder.SHARE_BITS;
    /** What an occurrence adds to a count, which starts at 1. */
    private static final int STEP = 16;

    private static final int FIRST_INTERVAL = 4;
    private static final int LONGEST_INTERVAL = 1 << 10;
    /** Counts are halved when they add up to more. */
    private static final int GREATEST_TOTAL = 1 << 18;

    private final int symbols;
    private final @Nullable Tally[] tallies;

    public TallyModel(int contexts, int symbols) {
        this.symbols = symbols;
        this.tallies = new Tally[contexts];
    }

    public int code(RangeCoder coder, int context, int known) {
        Tally tally = tally(context);
        int symbol = coder instanceof RangeDecoder decoder ? tally.symbolAt(decoder.peekShare()) : known;
        coder.codeShare(tally.starts[symbol], tally.starts[symbol + 1] - tally.starts[symbol]);
        if (!(coder instanceof Meter)) {
            tally.learn(symbol);
        }
        return symbol;
    }

    /** Counts a symbol that was coded in some other way. */
    public void learn(int context, int symbol) {
        tally(context).learn(symbol);
    }

    private Tally tally(int context) {
        Tally tally = tallies[context];
        if (tally == null) {
            tally = new Tally(symbols);
            tallies[context] = tally;
        }
        return tally;
    }

    private static final class Tally {
        final int[] counts;
        final char[] starts;
        /** For every so many shares, the symbol that holds the first. */
        final char[] guide;

        final int guideShift;

        int interval = FIRST_INTERVAL;
        int left;

        Tally(int symbols) {
            counts = new int[symbols];
            starts = new char[symbols + 1];
            guideShift = RangeCoder.SHARE_BITS - NumberModel.bitLength(symbols);
            guide = new char[SHARES >> guideShift];
            Arrays.fill(counts, 1);
            share();
        }

        int symbolAt(int share) {
            int symbol = guide[share >> guideShift];
            while (starts[symbol + 1] <= share) {
                symbol++;
            }
            return symbol;
        }

        void learn(int symbol) {
            counts[symbol] += STEP;
            if (--left == 0) {
                interval = Math.min(2 * interval, LONGEST_INTERVAL);
                share();
            }
        }

        private void share() {
            long total = 0;
            for (int count : counts) {
                total += count;
            }
            long scale = ((long) (SHARES - counts.length) << 32) / total;
            long below = 0;
            int guided = 0;
            for (int symbol = 0; symbol < counts.length; symbol++) {
                below += counts[symbol];
                int end = symbol + 1 == counts.length ? SHARES : (int) ((below * scale) >> 32) + symbol + 1;
                starts[symbol + 1] = (char) end;
                while (guided << guideShift < end) {
                    guide[guided++] = (char) symbol;
                }
                if (total > GREATEST_TOTAL) {
                    counts[symbol] = (counts[symbol] + 1) >> 1;
                }
            }
            left = interval;
        }
    }
}
