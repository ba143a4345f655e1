package dev.refrain.internal.scheme.crush;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class CrushScheme extends PendingScheme {}
