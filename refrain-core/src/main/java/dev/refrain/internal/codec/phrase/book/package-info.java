/**
 * Finds the phrases of a page. {@code PhraseSearch} starts from a {@code WordDraft}, and then repeats three steps as its
 * {@code Recipe} says: {@code PairMerger} joins the neighbours that save most, {@code PhrasePruner} drops the phrases that
 * do not pay, and {@code Reparser} parses the page again at least cost, finding phrases with a {@code PhraseAutomaton}.
 */
package dev.refrain.internal.codec.phrase.book;
