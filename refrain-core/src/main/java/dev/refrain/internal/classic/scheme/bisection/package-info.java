/**
 * Bisection. {@code Pieces} gives equal pieces one rule. From a grammar, {@code GrammarBisection} enters only the pieces whose
 * fingerprints are new, after {@code PieceSampler} has checked that there cannot be far too many.
 */
package dev.refrain.internal.classic.scheme.bisection;
