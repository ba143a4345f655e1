package dev.refrain.hadoop;

import dev.refrain.ArchiveSource;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.Seekable;

/** An archive's bytes from a seekable stream, which is all that Hadoop gives a codec. The stream is left open. */
final class SeekableSource implements ArchiveSource {
    private final InputStream in;
    private final Seekable seekable;
    private final long size;

    SeekableSource(InputStream in) throws IOException {
        if (!(in instanceof Seekable stream)) {
            throw new IOException("a split can only be read from a stream that is " + Seekable.class.getName());
        }
        this.in = in;
        this.seekable = stream;
        this.size = measure();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) throws IOException {
        if (position >= size) {
            return -1;
        }
        seekable.seek(position);
        return in.read(target, offset, length);
    }

    @Override
    public void close() {}

    /**
     * No stream tells its length. Most say how much is left, up to 2 GiB, and then two reads confirm it. For the others
     * the end is found by doubling and halving.
     */
    private long measure() throws IOException {
        long guess = seekable.getPos() + Math.max(0, in.available());
        long least = 0;
        long most = guess - 1;
        if (guess == 0 || hasByteAt(guess - 1)) {
            least = guess;
            most = guess;
            while (hasByteAt(most)) {
                least = most + 1;
                most = Math.multiplyExact(least, 2);
            }
        }
        while (least < most) {
            long middle = (least + most) >>> 1;
            if (hasByteAt(middle)) {
                least = middle + 1;
            } else {
                most = middle;
            }
        }
        return least;
    }

    private boolean hasByteAt(long position) throws IOException {
        try {
            seekable.seek(position);
            return in.read() >= 0;
        } catch (EOFException e) {
            return false;
        }
    }
}
