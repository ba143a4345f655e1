package dev.refrain.internal.scheme.esp;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class CanonicalScheme extends PendingScheme {}
