/**
 * Codes a page's phrases. {@code PageWriter} and {@code PageReader} walk the rules, each of which is defined where it first
 * stands, and code every item through an {@code ItemModel}. A reference names one of the {@code Shelves} of phrases that
 * start alike, and a rank on it. A {@code PageStyle} picks between two models, each with its own book of shelves:
 * {@code QuickModel} codes by nibbles, and {@code ThoroughModel} bit by bit through a {@code BitPredictor}.
 */
package dev.refrain.internal.codec.phrase.page;
