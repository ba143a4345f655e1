package dev.refrain.internal.codec.paged;

import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.phrase.book.Recipe;
import org.jspecify.annotations.Nullable;

/**
 * What a compression level spends on text that no special kind suits.
 *
 * @param recipe how phrases are sought; null if every page is one of quickly found matches
 * @param pageBytes the most text in a page
 * @param pageBits about the most that a page may take when coded; this bounds the wait for a cold read
 * @param thorough whether pages use the slower model
 */
record PhraseEffort(CopyEffort copyEffort, @Nullable Recipe recipe, int pageBytes, int pageBits, boolean thorough) {
    private static final int MEGA = 1 << 20;

    static PhraseEffort of(int level) {
        return switch (level) {
            case 1 -> new PhraseEffort(new CopyEffort(9, 0.1, 2048), null, 4 * MEGA, 4 * MEGA, false);
            case 2 -> new PhraseEffort(new CopyEffort(6, 0.1, 32), Recipe.of(0, 0.25, 0), 8 * MEGA, 4 * MEGA, false);
            case 3 -> new PhraseEffort(CopyEffort.of(5), Recipe.of(0, 0.4, 0), 12 * MEGA, 8 * MEGA, false);
            case 4 -> new PhraseEffort(CopyEffort.of(5), Recipe.of(1, 0.4, 64), 12 * MEGA, 8 * MEGA, false);
            case 5 -> new PhraseEffort(CopyEffort.of(4), Recipe.of(1, 0.5, 128), 12 * MEGA, 12 * MEGA, false);
            case 6 -> new PhraseEffort(CopyEffort.of(4), Recipe.of(2, 0.5, 128), 12 * MEGA, 12 * MEGA, false);
            case 7 -> new PhraseEffort(CopyEffort.of(4), Recipe.of(3, 0.6, 128), 32 * MEGA, 16 * MEGA, true);
            case 8 -> new PhraseEffort(CopyEffort.of(4), Recipe.of(4, 0.7, 256), 64 * MEGA, 32 * MEGA, true);
            case 9 -> new PhraseEffort(CopyEffort.of(3), Recipe.of(7, 0.8, 256), 64 * MEGA, 48 * MEGA, true);
            default -> throw new IllegalArgumentException("the level must be from 1 to 9, not " + level);
        };
    }

    /** How many other recipes a page is worth: small ones are searched again in the time that a large one takes. */
    int variations(int pageLength) {
        return thorough && recipe != null ? Math.min(recipe.rounds(), MEGA / pageLength) : 0;
    }
}
