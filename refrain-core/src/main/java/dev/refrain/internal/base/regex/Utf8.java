package dev.refrain.internal.base.regex;

/**
 * Turns bytes into the symbols that expressions match. A symbol is a code point, or {@link #STRAY} plus a byte that
 * belongs to no valid sequence.
 */
final class Utf8 {
    static final int STRAY = Character.MAX_CODE_POINT + 1;

    private Utf8() {}

    /** The length of the sequence that a byte begins: 1 for ASCII, and for bytes that can begin none. */
    static int sequenceLength(int lead) {
        if (lead < 0xC2 || lead > 0xF4) {
            return 1;
        }
        return lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    }

    /** Whether a byte may stand at {@code index} after a lead. Overlong forms and surrogates may not. */
    static boolean continues(int lead, int index, int next) {
        int low = index == 1 && lead == 0xE0 ? 0xA0 : index == 1 && lead == 0xF0 ? 0x90 : 0x80;
        int high = index == 1 && lead == 0xED ? 0x9F : index == 1 && lead == 0xF4 ? 0x8F : 0xBF;
        return next >= low && next <= high;
    }

    /** The symbol that starts at {@code at}, reading nothing from {@code end} on. */
    static int symbolAt(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xFF;
        if (lead < 0x80) {
            return lead;
        }
        int length = sequenceLength(lead);
        if (length == 1 || length > end - at) {
            return STRAY + lead;
        }
        int value = lead & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            if (!continues(lead, i, bytes[at + i] & 0xFF)) {
                return STRAY + lead;
            }
            value = value << 6 | (bytes[at + i] & 0x3F);
        }
        return value;
    }

    /** The bytes that a symbol takes. */
    static int width(int symbol) {
        if (symbol < 0x80 || symbol >= STRAY) {
            return 1;
        }
        return symbol < 0x800 ? 2 : symbol < 0x10000 ? 3 : 4;
    }
}
