package dev.refrain.cli.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes at the end of a file, and leaves a hole for each block of zeros. Closing it leaves the file open. */
public final class SparseOutput extends OutputStream {
    private static final int BLOCK = 4096;
    private static final byte[] ZEROS = new byte[BLOCK];

    private final OutputStream out;
    private final SeekableByteChannel file;

    /** Where the next byte belongs, and how many zeros before it have not been written. */
    private long position;

    private long hole;

    private SparseOutput(OutputStream out, SeekableByteChannel file, long position) {
        this.out = out;
        this.file = file;
        this.position = position;
    }

    /** Null where seeking would not leave zeros: within a file, or in one that is open for appending. */
    public static @Nullable SparseOutput at(OutputStream out, SeekableByteChannel file) throws IOException {
        long end = file.size();
        if (file.position() != end) {
            return null;
        }
        boolean seeks = file.position(end + 1).position() == end + 1;
        file.position(end);
        return seeks ? new SparseOutput(out, file, end) : null;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int end = offset + length;
        int unwritten = offset;
        for (int at = offset; at < end; ) {
            int count = Math.min(end - at, BLOCK - (int) (position % BLOCK));
            if (bytes[at] == 0 && Arrays.equals(bytes, at, at + count, ZEROS, 0, count)) {
                writeData(bytes, unwritten, at - unwritten);
                hole += count;
                unwritten = at + count;
            }
            at += count;
            position += count;
        }
        writeData(bytes, unwritten, end - unwritten);
    }

    /** Gives a file that ends in a hole its length. */
    @Override
    public void close() throws IOException {
        if (hole > 0) {
            hole--;
            writeData(ZEROS, 0, 1);
        }
    }

    private void writeData(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
            if (hole > 0) {
                file.position(file.position() + hole);
                hole = 0;
            }
            out.write(bytes, offset, length);
        }
    }
}
