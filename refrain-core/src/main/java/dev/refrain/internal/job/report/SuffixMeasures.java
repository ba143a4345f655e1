package dev.refrain.internal.job.report;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.suffix.Lcp;
import dev.refrain.internal.base.suffix.SuffixArray;
import dev.refrain.internal.classic.scheme.lz77.Lz77Scheme;
import java.io.IOException;
import java.util.Arrays;

/**
 * The measures that need a text's sorted suffixes, in linear time.
 *
 * @param z the factors of the scheme {@code lz77}
 * @param r the runs of the Burrows-Wheeler transform of the text with one terminator, which sorts before every byte
 * @param deltaLength the least k at which (distinct substrings of length k) / k is greatest; 0 for the empty text
 * @param deltaCount the distinct substrings of that length
 */
public record SuffixMeasures(int z, int r, int deltaLength, int deltaCount) {
    /** Substrings are counted for so many ranges of lengths in turn, to spare memory. The first nearly always decides. */
    private static final int PASSES = 16;

    private static final int TERMINATOR = -1;

    /** The heap needed, with the text. */
    static long memoryNeeded(long length) {
        return length + SuffixArray.memoryNeeded(length);
    }

    static SuffixMeasures of(byte[] text, Budget budget) throws IOException {
        int[] order = SuffixArray.of(text);
        int runs = countRuns(text, order);
        int[] shared = Lcp.byPosition(text, order);
        long bestLength = 0;
        long bestCount = 0;
        int[] histogram = new int[text.length / PASSES + 1];
        // Each suffix of k bytes or more begins a new substring of that length, unless it shares k with the one before.
        long distinct = 0;
        for (int k = 1; k <= text.length && (text.length - k + 1) * bestLength >= bestCount * k; k++) {
            int slot = (k - 1) % histogram.length;
            if (slot == 0) {
                countValues(shared, k - 1, histogram);
            }
            distinct = (k == 1 ? 0 : distinct - 1) + histogram[slot];
            if (k == 1 || distinct * bestLength > bestCount * k) {
                bestLength = k;
                bestCount = distinct;
            }
        }
        return new SuffixMeasures(
                Lz77Scheme.count(text, order, shared, budget), runs, (int) bestLength, (int) bestCount);
    }

    private static int countRuns(byte[] text, int[] order) {
        int runs = 1;
        // The terminator's own suffix comes first, and the text's last byte stands before it.
        int previous = text.length == 0 ? TERMINATOR : text[text.length - 1] & 0xFF;
        for (int position : order) {
            int before = position == 0 ? TERMINATOR : text[position - 1] & 0xFF;
            runs += before == previous ? 0 : 1;
            previous = before;
        }
        return runs;
    }

    private static void countValues(int[] values, int least, int[] histogram) throws IOException {
        Budget.checkInterrupt();
        Arrays.fill(histogram, 0);
        for (int value : values) {
            if (value >= least && value - least < histogram.length) {
                histogram[value - least]++;
            }
        }
    }
}
