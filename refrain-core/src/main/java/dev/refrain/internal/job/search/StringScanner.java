package dev.refrain.internal.job.search;

import dev.refrain.internal.base.regex.Needle;
import org.jspecify.annotations.Nullable;

/**
 * Marks the last byte of each occurrence of a string (Knuth, Morris and Pratt, "Fast pattern matching in strings"). A
 * state is the length of the longest proper prefix of the string that ends the text so far. Immutable.
 */
final class StringScanner implements Scanner {
    private final byte[] pattern;
    private final @Nullable Needle needle;

    /** The state to try next when a byte does not fit; -1 if none can take it. */
    private final int[] fallbacks;

    private final int afterHit;

    StringScanner(byte[] pattern) {
        this.pattern = pattern;
        needle = pattern.length < Needle.MIN_LENGTH ? null : new Needle(pattern, false);
        fallbacks = new int[pattern.length];
        fallbacks[0] = -1;
        int border = 0;
        for (int i = 1; i < pattern.length; i++) {
            fallbacks[i] = pattern[i] == pattern[border] ? fallbacks[border] : border;
            border = extend(border, pattern[i]);
        }
        afterHit = border;
    }

    @Override
    public Scanner fork() {
        return this;
    }

    @Override
    public int terminator() {
        return NO_LINES;
    }

    @Override
    public int start() {
        return 0;
    }

    @Override
    public int step(int state, int value) {
        int next = extend(state, (byte) value);
        return next == pattern.length ? 2 * afterHit + 1 : 2 * next;
    }

    @Override
    public void scan(byte[] bytes, int length, Marks newlines, Marks hits) {
        for (int at = 0; at < length; ) {
            at = scanCandidate(bytes, needle == null ? at : needle.next(bytes, at, length), length, hits);
        }
    }

    /** Skips to a byte of a range before which no occurrence starts, not even one that goes on past the range. */
    int skip(byte[] bytes, int from, int to) {
        if (needle == null) {
            while (from < to - 1 && bytes[from] != pattern[0]) {
                from++;
            }
            return from;
        }
        int found = needle.next(bytes, from, to);
        return found < to ? found : Math.max(from, to - Needle.MAX_LENGTH);
    }

    /** Reads until no occurrence is under way, and returns where it stopped. */
    private int scanCandidate(byte[] bytes, int at, int length, Marks hits) {
        int state = 0;
        while (at < length) {
            state = extend(state, bytes[at]);
            if (state == pattern.length) {
                hits.set(at);
                state = afterHit;
            }
            at++;
            if (state == 0 && needle != null) {
                break;
            }
        }
        return at;
    }

    private int extend(int state, byte value) {
        while (state >= 0 && pattern[state] != value) {
            state = fallbacks[state];
        }
        return state + 1;
    }
}
