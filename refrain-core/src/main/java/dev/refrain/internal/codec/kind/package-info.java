/**
 * The contract of a kind of page. A {@code PageKind} says whether it suits a text, codes it into a {@code CodedPage},
 * decodes it from {@code PageParts}, and may answer a {@code PageSearch} without decoding. A new kind is one package
 * that implements these, and one line in {@code Codecs}.
 */
package dev.refrain.internal.codec.kind;
