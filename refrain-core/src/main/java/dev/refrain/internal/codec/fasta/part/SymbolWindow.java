package dev.refrain.internal.codec.fasta.part;

import java.util.Arrays;

/** The latest symbols of a sequence, in blocks that are allocated as it grows and reused once they are out of reach. */
public final class SymbolWindow extends SymbolBlocks {
    private static final int USUAL_BITS = 18;
    private static final int WHOLE_BITS = 27;
    private static final byte[] UNUSED = {};

    /** Indexed by block number, modulo the array's length, which is a power of two. */
    private final byte[][] blocks;

    private final int kept;
    private long length;

    private SymbolWindow(int blockBits, int kept) {
        super(blockBits);
        this.kept = kept;
        blocks = new byte[Integer.highestOneBit(kept) * 2][];
        Arrays.fill(blocks, UNUSED);
    }

    /** Keeps at least the last {@code reach} symbols, of {@code total} at most. */
    public static SymbolWindow of(long reach, long total) {
        if (isWhole(reach, total)) {
            SymbolWindow whole = new SymbolWindow(WHOLE_BITS, 1);
            whole.blocks[0] = new byte[(int) total + 1];
            return whole;
        }
        return new SymbolWindow(USUAL_BITS, (int) (reach >> USUAL_BITS) + 2);
    }

    /** The heap that such a window takes once it is full. */
    public static long heapBytes(long reach, long total) {
        return isWhole(reach, total) ? total : Math.min(reach, total) + (2 << USUAL_BITS);
    }

    /** A sequence that would mostly be kept anyway gets one array, which spares the garbage collector moving blocks. */
    private static boolean isWhole(long reach, long total) {
        return total < 1 << WHOLE_BITS && total <= reach + reach / 4;
    }

    public long length() {
        return length;
    }

    /** The first position that can still be read. */
    public long start() {
        return Math.max(0, ((length >> blockBits) - kept + 1) << blockBits);
    }

    public void append(byte[] symbols, int offset, int count) {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, room());
            System.arraycopy(symbols, offset + done, block(length), offset(length), step);
            length += step;
            done += step;
        }
    }

    public void appendRun(byte symbol, int count) {
        for (int left = count; left > 0; ) {
            int step = Math.min(left, room());
            Arrays.fill(block(length), offset(length), offset(length) + step, symbol);
            length += step;
            left -= step;
        }
    }

    /** Appends one symbol. */
    public void append(byte symbol) {
        room();
        block(length)[offset(length)] = symbol;
        length++;
    }

    /** Appends a copy of the symbols from {@code source} on, which may overlap what it appends. */
    public void appendCopy(long source, int count) {
        long distance = length - source;
        for (int left = count; left > 0; ) {
            long from = length - distance;
            int step = (int) Math.min(Math.min(left, distance), Math.min(room(), blockSize - offset(from)));
            System.arraycopy(block(from), offset(from), block(length), offset(length), step);
            length += step;
            left -= step;
            if (step == distance && distance < blockSize / 2) {
                distance *= 2;
            }
        }
    }

    /** Appends the complements of the symbols from {@code source} downwards. */
    public void appendReverse(long source, int count) {
        for (int done = 0; done < count; ) {
            int end = offset(source - done) + 1;
            int step = Math.min(count - done, Math.min(room(), end));
            Nucleotides.reverseComplement(block(source - done), end, block(length), offset(length), step);
            length += step;
            done += step;
        }
    }

    /** The space in the block that the next symbol goes to, which this call provides if it is new. */
    private int room() {
        int slot = slot(length);
        if (blocks[slot].length == 0) {
            int oldest = (slot - kept) & (blocks.length - 1);
            blocks[slot] = blocks[oldest].length == 0 ? new byte[blockSize] : blocks[oldest];
            blocks[oldest] = UNUSED;
        }
        return blockSize - offset(length);
    }

    @Override
    protected byte[] block(long position) {
        return blocks[slot(position)];
    }

    private int slot(long position) {
        return (int) (position >> blockBits) & (blocks.length - 1);
    }
}
