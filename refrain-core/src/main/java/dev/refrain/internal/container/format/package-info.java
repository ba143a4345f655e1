/**
 * The archive as a file: volumes in frames, and an index at the end.
 *
 * <p>{@code ArchiveWriter} writes one in a pass, and {@code Appender} extends one in place. {@code ArchiveReader} opens
 * a file through its {@code Index}, with a {@code VolumeSlot} for each volume; {@code StreamReader} follows a pipe with
 * {@code FrameWalk}, and keeps what has gone by in a {@code Spool}. Each of them fills an {@code AddressSpace}, through
 * which a volume reaches the earlier text. {@code Codecs} is the registry that gives a volume its codec, and {@code
 * TextDecoder} turns volumes into a verified stream.
 *
 * <p>After damage, {@code Repair} restores the file's bytes, and {@code Salvage} gives what is left of its text. Both
 * find single wrong bits with {@code BitRepair}. Where the index is lost, {@code Survey} searches for the volumes.
 */
package dev.refrain.internal.container.format;
