/**
 * Run-length encoding. From a grammar, {@code GrammarRuns} counts the runs before it writes any.
 */
package dev.refrain.internal.classic.scheme.rle;
