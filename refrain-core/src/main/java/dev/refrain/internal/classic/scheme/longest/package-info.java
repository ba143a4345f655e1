/**
 * Longest-first substitution. {@code LongestFirst} goes down the lengths, asking {@code SuffixClasses} which strings still occur
 * twice without overlap, and notes its choices in {@code Substitutions}, which makes the rules at the end.
 */
package dev.refrain.internal.classic.scheme.longest;
