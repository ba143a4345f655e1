/**
 * The general kind of page: LZ77 with context-modelled tokens, as {@code docs/format/lz.md} specifies.
 *
 * <p>A token is a literal or a match. {@code TokenModel} codes its parts in both directions, from the {@code TokenState}
 * that earlier tokens leave and from two things that writer and reader both follow: {@code LineStarts}, for columns and
 * for sources in a line above, and {@code TokenMarks}, the places where earlier tokens met. {@code ColdTokens} is a short cut for
 * text that no context predicts. {@code TokenReader} is the whole decoder.
 *
 * <p>To encode, {@code OptimalParser} takes sources from {@code MatchChains} and {@code MarkIndex}, prices them by the same
 * model, and gives the cheapest path through each stretch to {@code TokenWriter}. {@code ParseEffort} says how hard it tries.
 */
package dev.refrain.internal.codec.lz;
