package dev.refrain.internal.scheme.repair;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class RePairScheme extends PendingScheme {}
