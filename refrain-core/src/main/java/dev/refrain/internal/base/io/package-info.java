/**
 * Files, as safely as the system allows. {@code ByteSource} reads at any position, {@code AtomicFile} makes a file
 * appear whole or not at all, and {@code WriterLock} makes writers take turns. The rest deal with names, lines and
 * text as people save it.
 */
package dev.refrain.internal.base.io;
