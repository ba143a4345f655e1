package dev.refrain.internal.scheme.offline;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class OfflineScheme extends PendingScheme {}
