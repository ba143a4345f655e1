/**
 * The side part by which a search for a FASTA record passes over text that lacks it. {@code NameFilterWriter} summarises
 * the names in each section of a FASTA volume, or in a general page of FASTA, and {@code NameFilter} reads the summaries.
 * They may only say that a name is absent.
 */
package dev.refrain.internal.codec.fasta.names;
