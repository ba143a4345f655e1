/**
 * Edits without decompressing. An edited volume wraps the volume as it was, and lists the pieces of it, and of inserted
 * bytes, that make its text. {@code PieceList} is that list, and {@code EditedCodec} reads such volumes.
 *
 * <p>{@code ArchiveEditor} applies each {@code Edit}, perhaps from an {@code EditScript}, to a grammar whose leaves are
 * unopened volumes. It then gives each volume that was touched to a {@code VolumeEditor}, and copies the others. {@code
 * RangeChecksums} and {@code LineCounts} work out the new header from as little text as they can, and {@code
 * NeededOriginals} finds the deleted text that later volumes still copy from. {@code EditCheck} verifies the result
 * before it replaces the archive.
 */
package dev.refrain.internal.container.edit;
