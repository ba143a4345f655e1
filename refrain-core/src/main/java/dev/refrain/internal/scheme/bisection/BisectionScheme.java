package dev.refrain.internal.scheme.bisection;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class BisectionScheme extends PendingScheme {}
