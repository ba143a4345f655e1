/**
 * Questions about a text that is FASTA, however it is stored.
 *
 * <p>{@link dev.refrain.internal.job.sequence.FastaScanner} defines what a record is, by the text's bytes alone. Its
 * subclass {@code ContigFinder} turns records into {@code Contig}s, from which residues can be read at any place. It
 * takes short cuts where the storage offers them: a FASTA volume's layout gives lengths without any base, and a filter
 * of names lets it pass over volumes and sections that lack the names sought. {@code ContigIndex} holds what it found,
 * and {@code RegionNotation} reads samtools' way of naming a range. {@code ResidueLines} wraps residues for printing.
 *
 * <p>{@code MotifSearch} is another scanner. It asks {@code AlphabetCensus} whether a text is protein, and runs a
 * {@code MotifMatcher} for each strand.
 */
package dev.refrain.internal.job.sequence;
