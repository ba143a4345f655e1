package dev.refrain.internal.container.parity;

import dev.refrain.internal.base.io.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;

/** A copy of a damaged file, which is changed where it is mended. For one thread. */
public final class MendedFile implements ByteSource {
    /** The JDK copies each transfer through a native buffer of the same size. */
    private static final int MAX_TRANSFER = 1 << 20;

    private final SeekableByteChannel channel;
    private long changedBytes;
    private boolean closed;

    /** Leaves the channel open. */
    public MendedFile(SeekableByteChannel channel) {
        this.channel = channel;
    }

    @Override
    public synchronized long size() throws IOException {
        return channel.size();
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        return channel.position(position).read(ByteBuffer.wrap(target, offset, length));
    }

    /** A range, with zeros for what lies past the end. */
    public byte[] read(long position, int length) throws IOException {
        return Arrays.copyOf(range(position, position + length).readNBytes(length), length);
    }

    /** Writes the bytes, unless the file has them already. */
    public synchronized void write(long position, byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(MAX_TRANSFER, length - done);
            byte[] old = read(position + done, count);
            long present = size() - position - done;
            long before = changedBytes;
            for (int i = 0; i < count; i++) {
                changedBytes += i >= present || old[i] != bytes[offset + done + i] ? 1 : 0;
            }
            ByteBuffer buffer = ByteBuffer.wrap(bytes, offset + done, changedBytes > before ? count : 0);
            for (channel.position(position + done); buffer.hasRemaining(); ) {
                channel.write(buffer);
            }
        }
    }

    /** How many bytes the writes so far have changed. */
    public long changedBytes() {
        return changedBytes;
    }

    /** Hands the channel back: a thread that is still reading ahead can no longer move its position. */
    @Override
    public synchronized void close() {
        closed = true;
    }
}
