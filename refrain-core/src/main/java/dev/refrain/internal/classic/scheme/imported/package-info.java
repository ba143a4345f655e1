/**
 * The scheme {@code grammar}: any rules at all, kept as they come.
 */
package dev.refrain.internal.classic.scheme.imported;
