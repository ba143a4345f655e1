/**
 * Reads a FASTA volume, whole or in any range.
 *
 * <p>{@code FastaVolume} decodes parts into a cache, and opens the earlier volumes that it copies from. There are two ways
 * to get symbols: {@code CopyTracer} follows one range's copies back to new residues, and {@code ScriptReplay} carries out
 * the script from its start. {@code SymbolAccess} traces until a replay would have been cheaper. A {@code ViewPage} puts
 * symbols, spelling and layout together as a leaf of the grammar, and {@code FastaCursor} does so for the whole text while
 * {@code PartPrefetcher} decodes ahead.
 */
package dev.refrain.internal.codec.fasta.read;
