/**
 * The copy layer, which takes long repeats out of a text before any page sees it.
 *
 * <p>To write, {@code CopyFinder} takes a block at a time. {@code CopyMatcher} looks up the block's {@code Anchors} in
 * recent text and its far keys in all of the archive, and checks each match against {@code SourceText}. {@code
 * CopyChooser} keeps the matches that pay, and {@code CopyCoder} stores them.
 *
 * <p>To read, {@code Replayer} gives the whole text in order, and {@code Assembler} makes it a grammar.
 */
package dev.refrain.internal.codec.copy;
