/**
 * Figures about an archive or a text. {@code TopPhrases} ranks the {@code StoredPhrase}s of rules, and of factors by their
 * {@code FactorUses}. {@code Measurement} finds a text's {@code ByteCounts} and {@code SuffixMeasures}, or as much as its grammar yields.
 * {@code StorageReport} says what the bytes are spent on, and {@code ShapeCensus} counts the shapes of lines.
 */
package dev.refrain.internal.job.report;
