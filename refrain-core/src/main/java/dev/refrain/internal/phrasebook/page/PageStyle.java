package dev.refrain.internal.phrasebook.page;

import static dev.refrain.internal.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.coding.ByteReader;
import dev.refrain.internal.coding.ByteWriter;
import dev.refrain.internal.grammar.Rules;

/**
 * The settings of a page's model, which the page records.
 *
 * @param thorough whether to use twice the contexts: smaller, and slower both ways
 * @param shelfBits the logarithm of the number of shelves
 * @param pace how quickly the contexts change their minds, from 1 to 8
 * @param headStart what frequency counts for against recency; 0 suits text that keeps changing its subject
 */
record PageStyle(boolean thorough, int shelfBits, int pace, int headStart) {
    static final int VARIATIONS = 3;

    private static final int MAX_HEAD_START = 1 << 20;

    /** In bits: prose is under the first, and logs and markup are over the second. */
    private static final double STEADY = 1.0;

    private static final double BURSTY = 1.6;

    /** A guess that needs no trial coding. */
    static PageStyle suiting(Rules rules, boolean thorough) {
        double burstiness = burstiness(rules);
        int itemBits = bitLength(rules.items());
        int shelfBits =
                thorough ? Math.min(7, (itemBits + 2) / 3) : Math.min(rules.count() > 200_000 ? 6 : 5, itemBits / 3);
        int headStart = burstiness > BURSTY ? 0 : Math.min(rules.items() / 100, 500 + rules.items() / 1000);
        int pace = burstiness > BURSTY ? 6 : burstiness > STEADY ? 2 : 1;
        return new PageStyle(thorough, Math.max(1, shelfBits), pace, headStart);
    }

    /**
     * How much sooner symbols come back than their frequencies foretell: the mean logarithm of the ratio, less what
     * chance alone gives.
     */
    private static double burstiness(Rules rules) {
        int[] counts = new int[Rules.FIRST_RULE + rules.count()];
        int[] lastSeen = new int[counts.length];
        long eighths = 0;
        int first = rules.begin(rules.start());
        for (int item = first; item < rules.items(); item++) {
            int symbol = rules.symbol(item);
            eighths -= counts[symbol]++ == 0 ? 0 : Book.eighthsOfLog(item - lastSeen[symbol]);
            lastSeen[symbol] = item;
        }
        long returns = 1;
        for (int count : counts) {
            if (count > 1) {
                eighths += (count - 1L) * Book.eighthsOfLog((rules.items() - first) / count);
                returns += count - 1;
            }
        }
        return eighths / 8.0 / returns - 0.83;
    }

    /** One of the neighbouring styles that are worth a trial. */
    PageStyle varied(int variation, int items) {
        return switch (variation) {
            case 0 -> new PageStyle(thorough, shelfBits, pace, headStart == 0 ? Math.min(100, items / 1000) + 1 : 0);
            case 1 -> new PageStyle(thorough, shelfBits, pace == 6 ? 3 : pace + 1, headStart);
            default -> new PageStyle(thorough, Math.max(1, shelfBits - 1), pace, headStart);
        };
    }

    void write(ByteWriter page) {
        page.writeByte((thorough ? 1 << 6 : 0) | (pace - 1) << 3 | (shelfBits - 1));
        page.writeVarint(headStart);
    }

    static PageStyle read(ByteReader page) throws CorruptArchiveException {
        int flags = page.readCount(0x7F, "its style");
        int headStart = page.readCount(MAX_HEAD_START, "the head start");
        return new PageStyle(flags >> 6 == 1, (flags & 7) + 1, ((flags >> 3) & 7) + 1, headStart);
    }
}
