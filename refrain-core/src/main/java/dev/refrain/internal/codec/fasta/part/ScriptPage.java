package dev.refrain.internal.codec.fasta.part;

import java.util.Arrays;

/** One page of the script: the pieces that a stretch of the sequence is made of, in order. */
public final class ScriptPage {
    /** Kinds below {@link #BASES} are copies, and the kind is the change to the copy's first symbol. The value is the diagonal. */
    public static final int COPY = 0;

    /** New bases. The value is the number of new bases before them in the volume. */
    public static final int BASES = 32;

    /** One symbol, repeated. The value is the symbol. */
    public static final int RUN = 33;

    private byte[] kinds;
    private long[] values;
    private long[] starts;
    private int count;

    public ScriptPage(long start, int capacity) {
        kinds = new byte[capacity];
        values = new long[capacity];
        starts = new long[capacity + 1];
        starts[0] = start;
    }

    public int count() {
        return count;
    }

    public int kind(int piece) {
        return kinds[piece];
    }

    public long value(int piece) {
        return values[piece];
    }

    /** A piece's position in the sequence; that of piece {@link #count} is the end of the page. */
    public long start(int piece) {
        return starts[piece];
    }

    public long length(int piece) {
        return starts[piece + 1] - starts[piece];
    }

    public long end() {
        return starts[count];
    }

    /** The piece that holds a position. */
    public int find(long position) {
        int found = Arrays.binarySearch(starts, 0, count, position);
        return found >= 0 ? found : -found - 2;
    }

    public long heapBytes() {
        return 17L * kinds.length;
    }

    public void add(int kind, long value, long length) {
        if (count == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * count + 1);
            values = Arrays.copyOf(values, kinds.length);
            starts = Arrays.copyOf(starts, kinds.length + 1);
        }
        kinds[count] = (byte) kind;
        values[count] = value;
        starts[count + 1] = starts[count] + length;
        count++;
    }

    /** Lengthens the last piece if the given one just continues it. */
    public boolean merge(int kind, long value, long length) {
        if (count == 0) {
            return false;
        }
        int last = kinds[count - 1];
        boolean continues = kind < BASES
                ? kind == COPY && last < BASES && value == values[count - 1]
                : kind == last && (kind == BASES || value == values[count - 1]);
        if (continues) {
            starts[count] += length;
        }
        return continues;
    }
}
