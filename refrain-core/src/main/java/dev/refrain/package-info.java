/**
 * Compresses repetitive text, and reads, searches, edits and converts it without decompressing.
 *
 * <p>{@link dev.refrain.RefrainOutputStream} writes an archive, and {@link dev.refrain.RefrainInputStream} reads one
 * back. {@link dev.refrain.Archive} opens one for random access, and gives its {@link dev.refrain.Text}, which can be
 * read, searched and edited. {@link dev.refrain.LineSearcher} searches a text as grep does, and {@link
 * dev.refrain.Sequences} reads it as FASTA.
 *
 * <p>{@link dev.refrain.FileCollection} keeps named files in an archive and changes them. {@link
 * dev.refrain.Members} finds them in an open archive, and {@code FileSystems.newFileSystem(path)} shows them as a
 * read-only file system. {@link dev.refrain.Recovery} deals with damage, and {@link dev.refrain.Conversions} and {@link
 * dev.refrain.Interchange} turn an archive into other forms. {@link dev.refrain.Measures}, {@link
 * dev.refrain.LineShapes} and {@link dev.refrain.PhraseReport} describe a text.
 *
 * <p>{@link dev.refrain.Options} holds the level and the limits for all of them. A fault in the input is a {@link
 * dev.refrain.RefrainException}, and interrupting a thread cancels its work. A <em>text</em> may be any bytes. Offsets
 * count bytes from 0, ranges leave out their end, and lines count from 1.
 */
package dev.refrain;
