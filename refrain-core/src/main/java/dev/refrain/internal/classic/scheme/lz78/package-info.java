/**
 * LZ78 and LZW. One {@code DictionaryParser} walks the trie for both. From a grammar, {@code LongPhrases} lets it jump down the
 * trie by fingerprints.
 */
package dev.refrain.internal.classic.scheme.lz78;
