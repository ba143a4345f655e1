package dev.refrain.internal.codec.kind;

import org.jspecify.annotations.Nullable;

/** The kinds of page that are registered. */
public interface PageKinds {
    int[] numbers();

    /** Null if no kind has the number. */
    @Nullable
    PageKind of(int number);
}
