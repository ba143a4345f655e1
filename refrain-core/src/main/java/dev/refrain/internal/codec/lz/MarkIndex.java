package dev.refrain.internal.codec.lz;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.model.grammar.Ints;

/** What only an encoder needs to know of the marks: which ones start like a place, and the rank of one. */
final class MarkIndex {
    private final byte[] text;
    private final TokenMarks marks;
    private final int hashShift;
    /** By a hash of its first bytes, the latest mark's number. Marks are numbered from 1. */
    private final int[] latest;
    /** For each mark, its place, the number of the one before it in its chain, and its count among its first byte's. */
    private final Ints entries = new Ints();
    /** For each stretch of 16 bytes, the number of its first mark. */
    private final int[] firstInStretch;

    MarkIndex(byte[] text, TokenMarks marks) {
        this.text = text;
        this.marks = marks;
        this.hashShift = Integer.SIZE - Math.min(20, bitLength(text.length));
        this.latest = new int[1 << (Integer.SIZE - hashShift)];
        this.firstInStretch = new int[(text.length >> 4) + 1];
        for (int field = 0; field < 3; field++) {
            entries.add(0);
        }
    }

    /** Takes the mark that was added last. */
    void add(int place) {
        int number = entries.size() / 3;
        int slot = slot(place);
        entries.add(place);
        entries.add(latest[slot]);
        entries.add(marks.count(text[place] & 0xFF));
        latest[slot] = number;
        if (firstInStretch[place >> 4] == 0) {
            firstInStretch[place >> 4] = number;
        }
    }

    private int slot(int place) {
        if (place + 3 >= text.length) {
            return 0;
        }
        int word = (text[place] << 24) ^ (text[place + 1] << 16) ^ (text[place + 2] << 8) ^ text[place + 3];
        return (word * 0x9E3779B1) >>> hashShift;
    }

    /** The number of the latest mark that may start like a place, or 0. */
    int latestLike(int place) {
        return latest[slot(place)];
    }

    int earlier(int number) {
        return entries.get(3 * number + 1);
    }

    int place(int number) {
        return entries.get(3 * number);
    }

    /** The rank of a place that is marked. */
    int rank(int place) {
        int number = firstInStretch[place >> 4];
        while (place(number) != place) {
            number++;
        }
        return marks.count(text[place] & 0xFF) - entries.get(3 * number + 2) + 1;
    }
}
