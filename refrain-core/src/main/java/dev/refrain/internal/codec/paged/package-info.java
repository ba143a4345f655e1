/**
 * Volumes of one page and its copies, in which the default scheme stores all text but FASTA.
 *
 * <p>{@code PagedEncoder} cuts the text into blocks and has their copies found. {@code KindChooser} picks the kind of
 * page, {@code VolumeCutter} gathers blocks until a page is full, and a {@code VolumeJob} codes it on another thread.
 * {@code PagedCodec} reads such a volume through {@code PagedVolume}, which all readers of an archive share.
 */
package dev.refrain.internal.codec.paged;
