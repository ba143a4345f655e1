package dev.refrain.internal.model.grammar;

import java.io.IOException;

/**
 * Builds a grammar from left to right out of pieces and copies of earlier text. The text so far is a stack of trees
 * of falling height, merged as a binary counter carries, so appending a leaf takes constant amortised time.
 */
public final class GrammarBuilder {
    private static final int MAX_TREES = 96;

    private final Grammar[] trees = new Grammar[MAX_TREES];
    private final long[] starts = new long[MAX_TREES];
    private int count;
    private long length;

    public long length() {
        return length;
    }

    /** Appends a piece; throws IllegalArgumentException past {@link Grammar#MAX_LENGTH}. */
    public void append(Grammar piece) {
        if (piece.length() > Grammar.MAX_LENGTH - length) {
            throw new IllegalArgumentException("a text cannot be longer than 2^62 bytes");
        }
        if (piece.length() == 0) {
            return;
        }
        length += piece.length();
        Grammar lower = Grammar.EMPTY;
        while (count > 0 && trees[count - 1].height() < piece.height()) {
            lower = trees[--count].concat(lower);
        }
        Grammar top = lower.concat(piece);
        while (count > 0 && trees[count - 1].height() <= top.height()) {
            top = trees[--count].concat(top);
        }
        starts[count] = length - top.length();
        trees[count++] = top;
    }

    /** Appends {@code size} bytes that repeat the text from {@code from}; the copy may overlap itself. */
    public void appendCopy(long from, long size) {
        long period = length - from;
        if (size <= period) {
            append(slice(from, from + size));
        } else {
            Grammar unit = slice(from, length);
            append(unit.repeat(size / period).concat(unit.slice(0, size % period)));
        }
    }

    /** A range of the text so far. */
    public Grammar slice(long from, long to) {
        Grammar result = Grammar.EMPTY;
        for (int i = count - 1; i >= 0 && to > from; i--) {
            if (starts[i] < to) {
                long begin = Math.max(from, starts[i]);
                result = trees[i].slice(begin - starts[i], to - starts[i]).concat(result);
                to = begin;
            }
        }
        return result;
    }

    /** Reads from the text so far. */
    public void read(long position, byte[] target, int offset, int size) throws IOException {
        long to = position + size;
        for (int i = count - 1; i >= 0 && to > position; i--) {
            if (starts[i] < to) {
                long begin = Math.max(position, starts[i]);
                trees[i].read(begin - starts[i], target, offset + (int) (begin - position), (int) (to - begin));
                to = begin;
            }
        }
    }

    /** The text so far. The builder stays usable. */
    public Grammar build() {
        return slice(0, length);
    }
}
