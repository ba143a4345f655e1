package dev.refrain.internal.codec.fasta.part;

import java.io.IOException;

/** Symbols that are held in blocks of one size, and the comparisons that an alignment makes with them. */
public abstract class SymbolBlocks {
    final int blockBits;
    final int blockSize;

    protected SymbolBlocks(int blockBits) {
        this.blockBits = blockBits;
        this.blockSize = 1 << blockBits;
    }

    /** The block that holds a position. */
    protected abstract byte[] block(long position) throws IOException;

    public final byte get(long position) throws IOException {
        return block(position)[offset(position)];
    }

    public final void read(long position, byte[] target, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, blockSize - offset(position + done));
            System.arraycopy(block(position + done), offset(position + done), target, offset + done, step);
            done += step;
        }
    }

    /** How many symbols from {@code position} on equal those of {@code text} from {@code from} on. */
    public final int matchAfter(long position, byte[] text, int from, int max) throws IOException {
        int equal = 0;
        while (equal < max) {
            int offset = offset(position + equal);
            int step = Math.min(max - equal, blockSize - offset);
            int agreed = Overlap.after(block(position + equal), offset, text, from + equal, step);
            equal += agreed;
            if (agreed < step) {
                break;
            }
        }
        return equal;
    }

    /** How many symbols just before {@code position} equal those of {@code text} just before {@code end}. */
    public final int matchBefore(long position, byte[] text, int end, int max) throws IOException {
        int equal = 0;
        while (equal < max) {
            long last = position - equal - 1;
            int step = Math.min(max - equal, offset(last) + 1);
            int agreed = Overlap.before(block(last), offset(last) + 1, text, end - equal, step);
            equal += agreed;
            if (agreed < step) {
                break;
            }
        }
        return equal;
    }

    /** From 1 to {@code max}: the symbols from {@code position} on that are equal, as far as its block goes. */
    public final int runAfter(long position, int max) throws IOException {
        byte[] block = block(position);
        int offset = offset(position);
        return 1 + Overlap.after(block, offset, block, offset + 1, Math.min(max, blockSize - offset) - 1);
    }

    /** As {@link #runAfter}, for the symbols just before {@code position}. */
    public final int runBefore(long position, int max) throws IOException {
        byte[] block = block(position - 1);
        int end = offset(position - 1) + 1;
        return 1 + Overlap.before(block, end, block, end - 1, Math.min(max, end) - 1);
    }

    final int offset(long position) {
        return (int) position & (blockSize - 1);
    }
}
