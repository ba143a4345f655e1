package dev.refrain.markup.internal;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** The 25 tags, by number: seven for flags, then ten sizes, then eight colours. */
final class Tag {
    static final int B = 0;
    static final int I = 1;
    static final int S = 2;
    static final int U = 3;
    static final int EM = 4;
    static final int TT = 5;
    static final int PL = 6;
    static final int FIRST_SIZE = 7;
    static final int FIRST_COLOUR = 17;
    static final int NONE = -1;

    /** The bytes that a pair of one-letter tags takes, as every size and colour does. */
    static final int SHORT_PAIR = 7;

    private static final List<String> NAMES =
            List.of("B I S U EM TT PL 0 1 2 3 4 5 6 7 8 9 r g b c m y k w".split(" "));
    private static final String LETTERS = "BISU<<<0123456789rgbcmykw";

    private Tag() {}

    static String name(int tag) {
        return NAMES.get(tag);
    }

    /** The tag named by {@code bytes[from, to)}, which holds no angle bracket, or {@link #NONE}. */
    static int named(byte[] bytes, int from, int to) {
        if (to - from == 1) {
            return LETTERS.indexOf(bytes[from]);
        }
        for (int tag = EM; tag <= PL && to - from == 2; tag++) {
            if (name(tag).charAt(0) == bytes[from] && name(tag).charAt(1) == bytes[from + 1]) {
                return tag;
            }
        }
        return NONE;
    }

    /** The bytes that the opening and the closing tag take together. */
    static int pairCost(int tag) {
        return "<></>".length() + 2 * name(tag).length();
    }

    static void write(int tag, boolean closing, ByteArrayOutputStream out) {
        out.write('<');
        if (closing) {
            out.write('/');
        }
        String name = name(tag);
        for (int i = 0; i < name.length(); i++) {
            out.write(name.charAt(i));
        }
        out.write('>');
    }
}
