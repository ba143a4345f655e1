package dev.refrain.internal.codec.record;

/** The part of a sought string that would lie in one field, with its letters made small. */
final class FieldFragment {
    final byte[] bytes;

    /** Whether the string goes on before the field, so that the piece must begin it. */
    final boolean atStart;

    final boolean atEnd;

    FieldFragment(byte[] bytes, boolean atStart, boolean atEnd) {
        this.bytes = bytes;
        this.atStart = atStart;
        this.atEnd = atEnd;
    }

    static byte fold(byte value) {
        return value >= 'A' && value <= 'Z' ? (byte) (value + 'a' - 'A') : value;
    }

    /** The first place that the piece may have in a field of some length. */
    int firstOffset(int length) {
        return atEnd ? Math.max(length - bytes.length, 0) : 0;
    }

    int lastOffset(int length) {
        return atStart ? Math.min(length - bytes.length, 0) : length - bytes.length;
    }

    /** Whether a field's text has the piece. */
    boolean isIn(byte[] text, int from, int to) {
        for (int at = from + firstOffset(to - from), last = from + lastOffset(to - from); at <= last; at++) {
            int same = 0;
            while (same < bytes.length && fold(text[at + same]) == bytes[same]) {
                same++;
            }
            if (same == bytes.length) {
                return true;
            }
        }
        return false;
    }
}
