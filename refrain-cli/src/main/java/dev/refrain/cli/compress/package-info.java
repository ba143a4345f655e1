/**
 * The commands that work on whole files, as gzip does: compressing, decompressing, testing and repairing. {@code
 * LiveArchive} keeps the archive of an open pipe readable.
 */
package dev.refrain.cli.compress;
