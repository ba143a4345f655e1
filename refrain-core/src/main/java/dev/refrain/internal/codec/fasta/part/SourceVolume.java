package dev.refrain.internal.codec.fasta.part;

/**
 * An earlier volume that far copies take symbols from.
 *
 * @param distance from its address to that of the volume that copies
 * @param span the length of its text
 * @param symbols the length of its sequence
 * @param directoryChecksum the CRC-32C of its directory, which tells it from the same text coded in another way
 */
public record SourceVolume(long distance, long span, long symbols, int directoryChecksum) {}
