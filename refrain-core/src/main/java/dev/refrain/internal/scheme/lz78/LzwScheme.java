package dev.refrain.internal.scheme.lz78;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class LzwScheme extends PendingScheme {}
