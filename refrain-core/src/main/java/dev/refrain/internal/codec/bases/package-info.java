/**
 * The kind of page for bases inside other text, as {@code docs/format/bases.md} specifies.
 *
 * <p>{@code StreamSplitter} takes out runs of bases wherever they stand, and the quality scores that follow them, so that
 * line numbers, spaces and names no longer break a repeat. The frame that remains is coded as an {@code lz} page.
 * {@code StrandWriter} and {@code StrandReader} code the bases through {@code StrandModel}, as matches on either strand, and
 * {@code ScoreCoder} the scores. {@code StreamJoiner} puts the three together again.
 */
package dev.refrain.internal.codec.bases;
