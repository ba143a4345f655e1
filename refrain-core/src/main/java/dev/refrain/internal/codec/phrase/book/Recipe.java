package dev.refrain.internal.codec.phrase.book;

/**
 * How hard, and with what leaning, a page's phrases are sought.
 *
 * @param rounds how often the page is parsed again
 * @param passRatio how slowly the pair search lowers its bar: nearer 1 is slower and better
 * @param parsedLength the longest phrase that a parse may move
 * @param wordBytes a word starts as a phrase once its repeats cover this many bytes
 * @param useBits what each use of a phrase must save, since the coder's contexts find some of it anyway
 */
public record Recipe(int rounds, double passRatio, int parsedLength, int wordBytes, double useBits) {
    public static Recipe of(int rounds, double passRatio, int parsedLength) {
        return new Recipe(rounds, passRatio, parsedLength, 6, 0.3);
    }

    /** One of a series of other leanings. The search is greedy, so each ends at a somewhat different book. */
    public Recipe varied(int variation) {
        return new Recipe(
                2 * rounds, passRatio + 0.03 * (variation % 3), parsedLength, 3 + 2 * variation, 0.3 * (variation % 4));
    }
}
