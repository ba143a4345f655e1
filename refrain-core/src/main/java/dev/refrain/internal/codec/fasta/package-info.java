/**
 * The codec for FASTA, which sees repeats through line wrapping, letter case and strand. Its bytes are specified in
 * {@code docs/format/fasta.md}.
 *
 * <p>{@code FastaSniffer} says which blocks of text are worth it. {@code FastaEncoder} takes them, chooses the alphabet,
 * and has a {@code FastaVolumeBuilder} fill one volume after another. There {@code FastaSplitter} parts the text into a
 * layout (headers and line lengths), a spelling (lower case and U) and one sequence of symbols, which {@code write} turns
 * into a script of copies and new residues. {@code FastaCodec} opens a volume through {@code read}. Both sides share the
 * stored forms in {@code part}, and {@code names} holds the filter by which one record is found among many.
 */
package dev.refrain.internal.codec.fasta;
