package dev.refrain.internal.classic.scheme.esp;

import dev.refrain.internal.equality.levels.LevelSymbols;
import dev.refrain.internal.equality.levels.Window;

/**
 * Finds the landmarks in a stretch without repetitions (Cormode and Muthukrishnan, "The string edit distance matching
 * problem with moves"). A block begins one letter before each landmark.
 */
final class AlphabetReduction {
    /** Labels of 64 bits fall below 128, 14, 8 and then 6. Each round loses the stretch's first letter. */
    private static final int ROUNDS = 4;

    /** A shorter stretch has no letter with a colour on both sides. */
    static final int MIN_LENGTH = ROUNDS + 3;

    private static final int NO_COLOUR = 6;

    private int[] colours = new int[64];

    /** Marks anchors among the window's runs from {@code from} to before {@code to}, each of which is one letter. */
    void markAnchors(Window window, int from, int to, LevelSymbols labels) {
        if (colours.length <= to) {
            colours = new int[to + to / 2];
        }
        reduceToSixColours(window, from, to, labels);
        for (int colour = 3; colour < NO_COLOUR; colour++) {
            eliminate(colour, from + ROUNDS, to);
        }
        markLandmarks(window, from + ROUNDS, to);
    }

    private void reduceToSixColours(Window window, int from, int to, LevelSymbols labels) {
        long label = 0;
        int first = 0;
        int second = 0;
        int third = 0;
        for (int run = from; run < to; run++) {
            long nextLabel = labels.value(window.letter(run));
            int nextFirst = reduce(label, nextLabel);
            int nextSecond = reduce(first, nextFirst);
            int nextThird = reduce(second, nextSecond);
            colours[run] = reduce(third, nextThird);
            label = nextLabel;
            first = nextFirst;
            second = nextSecond;
            third = nextThird;
        }
        colours[to] = NO_COLOUR;
    }

    /** Twice the index of the lowest bit that differs, plus that bit; 0 if the labels collide. */
    private static int reduce(long previous, long label) {
        int bit = Long.numberOfTrailingZeros(previous ^ label);
        return previous == label ? 0 : 2 * bit + (int) ((label >>> bit) & 1);
    }

    /** Gives all letters of one colour, at the same time, the least colour that their neighbours lack. */
    private void eliminate(int unwanted, int from, int to) {
        int previous = NO_COLOUR;
        for (int run = from; run < to; run++) {
            int colour = colours[run];
            int least = Integer.numberOfTrailingZeros(~(1 << previous | 1 << colours[run + 1]));
            colours[run] = colour == unwanted ? least : colour;
            previous = colour;
        }
    }

    /** A landmark is a peak, or a dip with no peak beside it. Bit 0 of each history is the latest letter's. */
    private void markLandmarks(Window window, int from, int to) {
        int peaks = 0;
        int dips = 0;
        for (int run = from + 1; run < to; run++) {
            peaks <<= 1;
            dips <<= 1;
            if (run + 1 < to) {
                int colour = colours[run];
                peaks |= ((colours[run - 1] - colour) & (colours[run + 1] - colour)) >>> 31;
                dips |= ((colour - colours[run - 1]) & (colour - colours[run + 1])) >>> 31;
            }
            int landmarks = peaks | (dips & ~(peaks << 1 | peaks >>> 1));
            window.setAnchor(run - 2, (landmarks & 2) != 0);
        }
    }
}
