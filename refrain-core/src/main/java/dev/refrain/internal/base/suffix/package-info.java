/**
 * Sorted suffixes of a text in memory, in linear time. {@code SuffixArray} sorts them, and {@code Lcp} finds what neighbours in
 * that order share.
 */
package dev.refrain.internal.base.suffix;
