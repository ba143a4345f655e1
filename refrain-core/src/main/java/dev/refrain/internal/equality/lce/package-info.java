/**
 * Exact comparison of substrings without expanding them. {@code SignatureParser} parses texts into {@code Signatures}, in which
 * equal substrings are mostly equal symbols. A {@code Cursor} then compares two places in a few steps a level, a {@code Finger}
 * finds the symbols over a position, and {@code SplitCandidates} lists where an occurrence can cross a rule's split.
 *
 * <p>On these stand {@code Lce}, {@code TextComparison}, {@code PatternOccurrences}, and the sorting of {@code RuleSort} by {@code PrefixKeys} and
 * {@code KeySort}.
 */
package dev.refrain.internal.equality.lce;
