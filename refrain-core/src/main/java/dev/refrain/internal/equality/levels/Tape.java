package dev.refrain.internal.equality.levels;

import java.util.Arrays;

/**
 * Rule bodies, written once and read forwards. It grows by chunks, so that it is never copied and can be given back
 * while it is read. An entry is a letter, which is not negative, a rule, or one of the marks below.
 */
public final class Tape {
    /** Ends a body. */
    static final int END = -1;

    /** Comes before a letter and the two halves of its count. */
    static final int RUN = -2;

    private static final int FIRST_RULE = -3;
    private static final int RUN_ENTRIES = 4;
    private static final int CHUNK_BITS = 13;
    private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;
    private static final int[] RELEASED = {};

    private int[][] chunks = new int[4][];
    private int size;
    private int released;

    Tape() {}

    public void addLetter(int letter, long count) {
        if (count == 1) {
            add(letter);
        } else if (count <= RUN_ENTRIES) {
            for (int i = 0; i < count; i++) {
                add(letter);
            }
        } else {
            add(RUN);
            add(letter);
            add((int) (count >>> 32));
            add((int) count);
        }
    }

    void addRule(int rule) {
        add(FIRST_RULE - rule);
    }

    void endBody() {
        add(END);
    }

    static int ruleOf(int entry) {
        return FIRST_RULE - entry;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return chunks[index >>> CHUNK_BITS][index & CHUNK_MASK];
    }

    /** Appends the letter or run at {@code index} to a window, and returns the index after it. */
    int readLetters(int index, Window window) {
        int entry = get(index);
        if (entry != RUN) {
            window.add(entry, 1);
            return index + 1;
        }
        window.add(get(index + 1), (long) get(index + 2) << 32 | Integer.toUnsignedLong(get(index + 3)));
        return index + RUN_ENTRIES;
    }

    /** Gives up the entries before {@code index}. */
    void release(int index) {
        while (released < index >>> CHUNK_BITS) {
            chunks[released++] = RELEASED;
        }
    }

    long heapBytes() {
        return 4 * (size - ((long) released << CHUNK_BITS));
    }

    private void add(int entry) {
        int chunk = size >>> CHUNK_BITS;
        if ((size & CHUNK_MASK) == 0) {
            if (chunk == chunks.length) {
                chunks = Arrays.copyOf(chunks, 2 * chunk);
            }
            chunks[chunk] = new int[CHUNK_MASK + 1];
        }
        chunks[chunk][size++ & CHUNK_MASK] = entry;
    }
}
