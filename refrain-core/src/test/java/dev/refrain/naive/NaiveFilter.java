package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

/** The filter of docs/format/summaries.md. */
public final class NaiveFilter {
    private NaiveFilter() {}

    /** The filter of this many bytes that has only the bits that the text needs. */
    public static byte[] of(byte[] text, int size) {
        check(size > 32, "the size of a filter");
        byte[] filter = new byte[size];
        int gram = 0;
        int wordBytes = 0;
        for (byte value : text) {
            int folded = value >= 'A' && value <= 'Z' ? value + 32 : value & 0xFF;
            set(filter, folded);
            gram = gram << 8 | folded;
            wordBytes = folded >= 128 || folded == '_' || Character.isLetterOrDigit(folded) ? wordBytes + 1 : 0;
            if (wordBytes >= 4) {
                set(filter, 256 + (int) ((((gram * 0x9E3779B1) >>> 10) * (8L * size - 256)) >> 22));
            }
        }
        return filter;
    }

    static void requireCovers(byte[] filter, byte[] text) {
        byte[] needed = of(text, filter.length);
        for (int i = 0; i < filter.length; i++) {
            check((needed[i] & ~filter[i]) == 0, "a filter that lacks a bit");
        }
    }

    private static void set(byte[] filter, int bit) {
        filter[bit / 8] |= (byte) (1 << (bit % 8));
    }
}
