package dev.refrain.internal.codec.phrase.page;

import dev.refrain.internal.model.grammar.Rules;

/** How much sooner a page's symbols come back than their frequencies foretell. */
enum Burstiness {
    /** As in prose. */
    STEADY,
    MIXED,
    /** As in logs and markup. */
    BURSTY;

    /** The mean logarithm of the ratio that chance alone gives. */
    private static final double CHANCE_BITS = 0.83;

    static Burstiness of(Rules rules) {
        int[] counts = new int[Rules.FIRST_RULE + rules.count()];
        int[] lastSeen = new int[counts.length];
        long eighths = 0;
        int first = rules.begin(rules.start());
        for (int item = first; item < rules.items(); item++) {
            int symbol = rules.symbol(item);
            eighths -= counts[symbol]++ == 0 ? 0 : ThoroughBook.eighthsOfLog(item - lastSeen[symbol]);
            lastSeen[symbol] = item;
        }
        long returns = 1;
        for (int count : counts) {
            if (count > 1) {
                eighths += (count - 1L) * ThoroughBook.eighthsOfLog((rules.items() - first) / count);
                returns += count - 1;
            }
        }
        double bits = eighths / 8.0 / returns - CHANCE_BITS;
        return bits > 1.6 ? BURSTY : bits > 1 ? MIXED : STEADY;
    }
}
