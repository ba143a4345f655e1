package dev.refrain.internal.scheme.rle;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class RleScheme extends PendingScheme {}
