package dev.refrain.internal.scheme.weaver;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class WeaverScheme extends PendingScheme {}
