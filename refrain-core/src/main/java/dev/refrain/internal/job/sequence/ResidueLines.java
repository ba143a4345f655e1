package dev.refrain.internal.job.sequence;

import java.io.IOException;
import java.io.OutputStream;

/** Breaks residues into lines of one width. */
public final class ResidueLines extends OutputStream {
    private static final int BUFFER = 1 << 12;

    private final OutputStream out;
    private final long width;
    private final byte[] buffer = new byte[BUFFER];
    private int filled;
    private long column;

    /** A width of 0 gives one line. */
    public ResidueLines(OutputStream out, int width) {
        this.out = out;
        this.width = width == 0 ? Long.MAX_VALUE : width;
    }

    @Override
    public void write(int residue) throws IOException {
        write(new byte[] {(byte) residue}, 0, 1);
    }

    @Override
    public void write(byte[] residues, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            // The buffer's last byte is kept for a line's end.
            if (filled >= BUFFER - 1) {
                drain();
            }
            int step = (int) Math.min(Math.min(length - done, BUFFER - 1 - filled), width - column);
            System.arraycopy(residues, offset + done, buffer, filled, step);
            filled += step;
            column += step;
            done += step;
            if (column == width) {
                buffer[filled++] = '\n';
                column = 0;
            }
        }
    }

    /** Ends the last line, if it has begun, and writes what is held back. */
    public void finish() throws IOException {
        if (column > 0) {
            buffer[filled++] = '\n';
            column = 0;
        }
        drain();
    }

    private void drain() throws IOException {
        out.write(buffer, 0, filled);
        filled = 0;
    }
}
