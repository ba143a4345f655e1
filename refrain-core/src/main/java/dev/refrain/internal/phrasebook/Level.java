package dev.refrain.internal.phrasebook;

import dev.refrain.internal.phrasebook.book.T;

/**
 * What a compression level spends.
 *
 * @param sparseness the logarithm of the bytes between the places where copies are looked for
 * @param rounds how often a page is parsed again
 * @param passRatio how slowly the phrase search lowers its bar
 * @param parsedLength the longest phrase that a parse may move
 * @param pageBytes the most text in a page
 * @param pageBits about the most that a page may take when coded; this bounds the wait for a cold read
 * @param thorough whether pages use the slower model
 */
record Level(int sparseness, int rounds, double passRatio, int parsedLength, int pageBytes, int pageBits, boolean thorough) {
    private static final int MIB = 1 << 20;

    static Level of(int level) {
        return switch (level) {
            case 1 -> new Level(6, 0, 0.1, 0, 4 * MIB, 2 * MIB, false);
            case 2 -> new Level(6, 0, 0.25, 0, 8 * MIB, 4 * MIB, false);
            case 3 -> new Level(5, 0, 0.4, 0, 16 * MIB, 8 * MIB, false);
            case 4 -> new Level(5, 1, 0.4, 64, 16 * MIB, 8 * MIB, false);
            case 5 -> new Level(4, 2, 0.4, 128, 32 * MIB, 12 * MIB, false);
            case 6 -> new Level(T.i("sparse",4), T.i("rounds",3), T.d("ratio",0.5), T.i("maxlen",128), 32 * MIB, 12 * MIB, false);
            case 7 -> new Level(4, 3, 0.5, 128, 32 * MIB, 16 * MIB, true);
            case 8 -> new Level(4, 5, 0.6, 256, 64 * MIB, 32 * MIB, true);
            case 9 -> new Level(T.i("sparse",3), T.i("rounds",8), T.d("ratio",0.7), T.i("maxlen",256), 64 * MIB, 48 * MIB, true);
            default -> throw new IllegalArgumentException("the level must be from 1 to 9, not " + level);
        };
    }
}
