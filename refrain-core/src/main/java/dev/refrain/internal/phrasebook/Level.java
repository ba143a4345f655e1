package dev.refrain.internal.phrasebook;

import dev.refrain.internal.phrasebook.book.Recipe;

/**
 * What a compression level spends.
 *
 * @param sparseness the logarithm of the bytes between the places where copies are looked for
 * @param haste bits added to a literal's cost, since a copy is quicker than a phrase search even where it is larger
 * @param pageBytes the most text in a page
 * @param pageBits about the most that a page may take when coded; this bounds the wait for a cold read
 * @param thorough whether pages use the slower model
 */
record Level(int sparseness, double haste, Recipe recipe, int pageBytes, int pageBits, boolean thorough) {
    private static final int MEGA = 1 << 20;

    static Level of(int level) {
        return switch (level) {
            case 1 -> new Level(6, 0.3, Recipe.of(0, 0.1, 0), 4 * MEGA, 2 * MEGA, false);
            case 2 -> new Level(6, 0.1, Recipe.of(0, 0.25, 0), 8 * MEGA, 4 * MEGA, false);
            case 3 -> new Level(5, 0, Recipe.of(0, 0.4, 0), 12 * MEGA, 8 * MEGA, false);
            case 4 -> new Level(5, 0, Recipe.of(1, 0.4, 64), 12 * MEGA, 8 * MEGA, false);
            case 5 -> new Level(4, 0, Recipe.of(1, 0.5, 128), 12 * MEGA, 12 * MEGA, false);
            case 6 -> new Level(4, 0, Recipe.of(2, 0.5, 128), 12 * MEGA, 12 * MEGA, false);
            case 7 -> new Level(4, 0, Recipe.of(3, 0.6, 128), 32 * MEGA, 16 * MEGA, true);
            case 8 -> new Level(4, 0, Recipe.of(4, 0.7, 256), 64 * MEGA, 32 * MEGA, true);
            case 9 -> new Level(3, 0, Recipe.of(7, 0.8, 256), 64 * MEGA, 48 * MEGA, true);
            default -> throw new IllegalArgumentException("the level must be from 1 to 9, not " + level);
        };
    }

    /** How many other recipes a page is worth: small ones are searched again in the time that a large one takes. */
    int variations(int pageLength) {
        return thorough ? Math.min(recipe.rounds(), MEGA / pageLength) : 0;
    }
}
