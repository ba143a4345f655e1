/**
 * Re-Pair. {@code RePairScheme} takes the best of the {@code Pairs} from a {@code PairQueue}, and has a {@code PairSequence} replace it;
 * {@code NewPairs} finds the records of the pairs that this makes.
 *
 * <p>From bytes the sequence is an {@code ArraySequence}. From a grammar it is a {@code GrammarSequence}, which rewrites a
 * {@code LinkedGrammar} of {@code Nodes}, and watches the {@code ExposedLetters} that would be costly to change.
 */
package dev.refrain.internal.classic.scheme.repair;
