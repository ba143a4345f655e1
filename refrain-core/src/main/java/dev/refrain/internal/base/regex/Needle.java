package dev.refrain.internal.base.regex;

import java.util.Arrays;

/** Skips through bytes to a short string: Horspool's search, on groups of two or four bytes. Immutable. */
public final class Needle {
    /** Shorter strings allow no skip worth taking. */
    public static final int MIN_LENGTH = 3;

    /** Only this much of a string is looked for, which bounds the work at each position. */
    public static final int MAX_LENGTH = 32;

    /** From this length the groups are of four: over an alphabet as small as DNA's, too many pairs occur. */
    private static final int MIN_LENGTH_FOR_FOURS = 7;

    private static final int SLOTS = 1 << 14;
    private static final int CASE_BIT = 0x20;

    private final byte[] bytes;
    private final int ignored;
    private final int group;
    private final byte[] shifts = new byte[SLOTS];

    /** Ignoring case, bytes are compared without the bit that tells ASCII capitals from small letters. */
    public Needle(byte[] string, boolean ignoreCase) {
        bytes = Arrays.copyOf(string, Math.min(string.length, MAX_LENGTH));
        ignored = ignoreCase ? CASE_BIT : 0;
        group = bytes.length < MIN_LENGTH_FOR_FOURS ? 2 : 4;
        Arrays.fill(shifts, (byte) (bytes.length - group + 1));
        for (int i = group - 1; i < bytes.length; i++) {
            shifts[slot(bytes, i)] = (byte) (bytes.length - 1 - i);
        }
    }

    /** A position with no occurrence between {@code from} and it, and very likely one at it; or {@code to}. */
    public int next(byte[] text, int from, int to) {
        int longest = bytes.length - group + 1;
        int reach = bytes.length - 1;
        int last = from + reach;
        while (last < to) {
            int shift = shifts[slot(text, last)];
            if (shift == longest) {
                // A step that does not depend on the load lets the processor run ahead.
                last += longest;
            } else if (shift > 0) {
                last += shift;
            } else if (occursAt(text, last - reach)) {
                return last - reach;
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

    /** Hashes the group that ends at {@code last}. */
    private int slot(byte[] text, int last) {
        int hash = (text[last] | CASE_BIT) ^ ((text[last - 1] | CASE_BIT) << 3);
        if (group > 2) {
            hash ^= ((text[last - 2] | CASE_BIT) << 6) ^ ((text[last - 3] | CASE_BIT) << 9);
        }
        return hash & (SLOTS - 1);
    }
}
