package dev.refrain.internal.scheme.slp;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class SlpScheme extends PendingScheme {}
