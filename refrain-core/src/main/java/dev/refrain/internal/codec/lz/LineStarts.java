package dev.refrain.internal.codec.lz;

import java.util.Arrays;

/** Follows a place through a text that may still be growing, and knows where its line and all earlier ones start. */
final class LineStarts {
    private final byte[] text;
    private int[] starts = new int[64];
    private int count = 1;
    private int scanned;
    private int line;
    private int column;

    LineStarts(byte[] text) {
        this.text = text;
    }

    /** Moves to a place, before which the text must be there. A short move is quick in either direction. */
    void moveTo(int at) {
        if (at >= scanned) {
            scanTo(at);
        } else {
            stepTo(at);
        }
        column = at - starts[line];
    }

    private void scanTo(int end) {
        for (int at = scanned; at < end; at++) {
            if (text[at] == '\n') {
                add(at + 1);
            }
        }
        scanned = end;
        line = count - 1;
    }

    private void add(int start) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count++] = start;
    }

    private void stepTo(int at) {
        while (starts[line] > at) {
            line--;
        }
        while (line + 1 < count && starts[line + 1] <= at) {
            line++;
        }
    }

    int column() {
        return column;
    }

    /** The distance to the same column so many lines up, or 0 if there is no such line. */
    int distanceUp(int lines) {
        return lines > line ? 0 : starts[line] - starts[line - lines];
    }

    /** The inverse of {@link #distanceUp}; 0 if the distance is to no line's same column. */
    int linesUp(int distance) {
        int start = starts[line] - distance;
        if (start <= 0 || text[start - 1] != '\n') {
            return 0;
        }
        return line - Arrays.binarySearch(starts, Math.max(0, line - distance), line, start);
    }
}
