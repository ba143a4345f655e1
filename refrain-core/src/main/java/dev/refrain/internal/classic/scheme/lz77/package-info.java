/**
 * Greedy LZ77. From bytes, {@code SuffixFactorizer} reads every source off the suffix array.
 *
 * <p>From a grammar, {@code GrammarFactorizer} asks an {@code OccurrenceIndex} how far earlier text matches across each likely
 * split, and remembers the answers in {@code SplitBounds}. The index has a point for each rule. Two {@code SortedSide}s order the
 * points by the text before and after them, {@code KeyRanges} starts their searches, and a {@code PointTree} searches the
 * rectangle that both select.
 */
package dev.refrain.internal.classic.scheme.lz77;
