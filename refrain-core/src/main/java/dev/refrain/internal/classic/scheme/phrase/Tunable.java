package dev.refrain.internal.classic.scheme.phrase;

import dev.refrain.internal.classic.scheme.ClassicScheme;

/** A scheme whose choice of phrases has settings. They are not stored, since decoding needs none. */
public interface Tunable {
    /**
     * This scheme with the given settings in place of its own.
     *
     * @throws IllegalArgumentException if one does not apply to the scheme
     */
    ClassicScheme tuned(Tuning tuning);
}
