/**
 * The default scheme's encoder, which sends FASTA to its own codec and all other text to pages.
 */
package dev.refrain.internal.codec.detect;
