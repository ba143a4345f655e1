/**
 * Turns a volume's symbols into a script.
 *
 * <p>{@code SequenceEncoder} works a chunk at a time. {@code AlignmentFinder} gathers alignments for it, which
 * {@code Aligner} extends from seeds into {@code ExactMatches}. {@code Chainer} picks the cheapest chain through them, and
 * {@code ScriptWriter} cuts the pieces into pages for {@code PartCoder}'s threads.
 *
 * <p>Seeds come in two densities. Within the volume, {@code SeedIndex} holds one in a few symbols. Between volumes there
 * is about one {@code FarSeed} in two thousand: {@code FarSeedWriter} stores them, and {@code FarSeedIndex} loads those of
 * all earlier volumes. {@code FarFinder} aligns from them, reading only the blocks that it compares through
 * {@code FarWindow}, and has {@code IndelBridge} carry an alignment on where no seed is near. {@code SourceList} records
 * the volumes that were used.
 */
package dev.refrain.internal.codec.fasta.write;
