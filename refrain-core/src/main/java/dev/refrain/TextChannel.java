package dev.refrain;

import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A read-only position in a text. Closing it leaves the archive open. */
final class TextChannel implements SeekableByteChannel {
    /** The most that one read copies into a buffer that has no array. */
    private static final int MAX_STAGED = 1 << 16;

    private final Grammar text;
    private long position;
    private volatile boolean open = true;

    TextChannel(Grammar text) {
        this.text = text;
    }

    @Override
    public synchronized int read(ByteBuffer target) throws IOException {
        checkOpen();
        if (target.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
        if (position >= text.length()) {
            return target.hasRemaining() ? -1 : 0;
        }
        int count = (int) Math.min(target.remaining(), text.length() - position);
        if (target.hasArray()) {
            text.read(position, target.array(), target.arrayOffset() + target.position(), count);
            target.position(target.position() + count);
        } else {
            byte[] staged = new byte[Math.min(count, MAX_STAGED)];
            for (int done = 0, step; done < count; done += step) {
                step = Math.min(staged.length, count - done);
                text.read(position + done, staged, 0, step);
                target.put(staged, 0, step);
            }
        }
        position += count;
        return count;
    }

    @Override
    public synchronized long position() throws IOException {
        checkOpen();
        return position;
    }

    @Override
    public synchronized SeekableByteChannel position(long newPosition) throws IOException {
        checkOpen();
        if (newPosition < 0) {
            throw new IllegalArgumentException("a position cannot be negative: " + newPosition);
        }
        position = newPosition;
        return this;
    }

    @Override
    public long size() throws IOException {
        checkOpen();
        return text.length();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
    }

    private void checkOpen() throws ClosedChannelException {
        if (!open) {
            throw new ClosedChannelException();
        }
    }
}
