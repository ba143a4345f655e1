/**
 * The coders that all formats share. {@code ByteWriter} and {@code ByteReader} handle plain fields. {@code
 * RangeEncoder} and {@code RangeDecoder} are the two directions of {@code RangeCoder}, so a model is written once and
 * serves both; {@code BitModel}, {@code NumberModel} and the others adapt as they code. {@code Crc32c} also composes
 * checksums without the bytes.
 */
package dev.refrain.internal.base.coding;
