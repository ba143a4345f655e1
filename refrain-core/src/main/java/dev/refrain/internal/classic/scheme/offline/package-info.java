/**
 * Apostolico and Lonardi's OFFLINE: the greedy selection of the {@code phrase} package, scored by gain.
 */
package dev.refrain.internal.classic.scheme.offline;
