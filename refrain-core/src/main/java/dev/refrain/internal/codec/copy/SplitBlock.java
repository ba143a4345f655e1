package dev.refrain.internal.codec.copy;

/**
 * A block of text as copies and literals.
 *
 * @param start the address of its first byte
 * @param copies those that lie in it, by their addresses
 * @param byteBits about what a literal will cost as a phrase
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
public record SplitBlock(long start, long end, Copies copies, byte[] literals, FarKeys keys, double byteBits) {}
