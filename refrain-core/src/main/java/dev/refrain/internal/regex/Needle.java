package dev.refrain.internal.regex;

import java.util.Arrays;

/** Skips through bytes to a short string: Horspool's search, on pairs of bytes. Immutable. */
public final class Needle {
    /** Shorter strings allow no skip worth taking. */
    public static final int MIN_LENGTH = 3;

    /** Only this much of a string is looked for, which bounds the work at each position. */
    private static final int MAX_LENGTH = 32;

    private static final int SLOTS = 1 << 12;
    private static final int CASE_BIT = 0x20;

    private final byte[] bytes;
    private final int ignored;
    private final byte[] shifts = new byte[SLOTS];

    /** Ignoring case, bytes are compared without the bit that tells ASCII capitals from small letters. */
    public Needle(byte[] string, boolean ignoreCase) {
        bytes = Arrays.copyOf(string, Math.min(string.length, MAX_LENGTH));
        ignored = ignoreCase ? CASE_BIT : 0;
        Arrays.fill(shifts, (byte) (bytes.length - 1));
        for (int i = 1; i < bytes.length; i++) {
            shifts[slot(bytes[i - 1], bytes[i])] = (byte) (bytes.length - 1 - i);
        }
    }

    /** A position with no occurrence between {@code from} and it, and very likely one at it; or {@code to}. */
    public int next(byte[] text, int from, int to) {
        int longest = bytes.length - 1;
        int last = from + longest;
        while (last < to) {
            int shift = shifts[slot(text[last - 1], text[last])];
            if (shift == longest) {
                // A step that does not depend on the load lets the processor run ahead.
                last += longest;
            } else if (shift > 0) {
                last += shift;
            } else if (occursAt(text, last - longest)) {
                return last - longest;
            } else {
                last++;
            }
        }
        return to;
    }

    private boolean occursAt(byte[] text, int at) {
        for (int i = 0; i < bytes.length; i++) {
            if ((text[at + i] | ignored) != (bytes[i] | ignored)) {
                return false;
            }
        }
        return true;
    }

    private int slot(byte first, byte second) {
        return ((first | ignored) << 5 ^ (second | ignored)) & (SLOTS - 1);
    }
}
