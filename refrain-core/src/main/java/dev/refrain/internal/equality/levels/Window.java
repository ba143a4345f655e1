package dev.refrain.internal.equality.levels;

import java.util.Arrays;

/** A stretch of one level's string, as maximal runs of letters, with the anchors at which it is cut into pieces. */
public final class Window {
    private int[] letters = new int[64];
    private long[] counts = new long[64];
    private boolean[] anchors = new boolean[64];
    private int size;

    Window() {}

    /** The number of runs. */
    public int size() {
        return size;
    }

    public int letter(int run) {
        return letters[run];
    }

    public long count(int run) {
        return counts[run];
    }

    /** Says whether a piece begins with this run. */
    public void setAnchor(int run, boolean anchor) {
        anchors[run] = anchor;
    }

    boolean isAnchor(int run) {
        return anchors[run];
    }

    void add(int letter, long count) {
        if (size > 0 && letters[size - 1] == letter) {
            counts[size - 1] += count;
            return;
        }
        if (size == letters.length) {
            letters = Arrays.copyOf(letters, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
            anchors = new boolean[2 * size];
        }
        letters[size] = letter;
        counts[size++] = count;
    }

    void dropFirst(int runs) {
        size -= runs;
        System.arraycopy(letters, runs, letters, 0, size);
        System.arraycopy(counts, runs, counts, 0, size);
    }

    void clear() {
        size = 0;
    }
}
