package dev.refrain.internal.classic.form;

import dev.refrain.internal.model.grammar.Rules;

/**
 * What a classic scheme makes of a text: the thing that a listing shows. Schemes that give the same kind of thing
 * share its storage, its listing and its way back to a grammar. Arrays are exactly as long as their content, and are
 * never changed.
 */
@SuppressWarnings("ArrayRecordComponent") // Forms hold millions of items, and are compared by their listings.
public sealed interface Form {
    /** Run {@code i} is {@code lengths[i]} times {@code bytes[i]}. */
    record Runs(byte[] bytes, long[] lengths) implements Form {}

    /** Factor {@code i} copies {@code lengths[i]} bytes from {@code sources[i]}, or with length 0 is that byte. */
    record Factors(long[] sources, long[] lengths) implements Form {}

    /**
     * LZ78 phrase {@code i + 1} is phrase {@code parents[i]} and then {@code bytes[i]}; phrase 0 is empty. The last
     * phrase may lack its byte, and then {@code bytes} is one shorter.
     */
    record Phrases(int[] parents, byte[] bytes) implements Form {}

    /** LZW codes: 0 to 255 are bytes, and new phrases count from 256. */
    record Codes(int[] codes) implements Form {}

    /** Rules in the scheme's own order, unless {@link dev.refrain.internal.classic.scheme.ClassicScheme#listingOrder} differs. */
    record Productions(Rules rules) implements Form {}
}
