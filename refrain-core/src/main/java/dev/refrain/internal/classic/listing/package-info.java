/**
 * Forms as text that people read and type. {@code ListingWriter} prints one item to a line. {@code ListingReader} reads them back
 * with a {@code LineScanner}, and hands a grammar to {@code RulesParser}, which finds its start rule and puts each rule after
 * those that it uses.
 */
package dev.refrain.internal.classic.listing;
