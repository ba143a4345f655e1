package dev.refrain.internal.scheme.imported;

import dev.refrain.internal.scheme.PendingScheme;

/** TODO: placeholder. */
public final class ImportedScheme extends PendingScheme {}
