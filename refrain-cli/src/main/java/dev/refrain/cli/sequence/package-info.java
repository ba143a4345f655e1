/**
 * The options by which {@code cat}, {@code find} and {@code list} read a text as FASTA: regions, motifs and lists of
 * sequences.
 */
package dev.refrain.cli.sequence;
