package dev.refrain.internal.scheme.lz77;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class Lz77Scheme extends PendingScheme {
    public Lz77Scheme(boolean selfReferences) {}
}
