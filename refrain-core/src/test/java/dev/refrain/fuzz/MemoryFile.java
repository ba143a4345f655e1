package dev.refrain.fuzz;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.Repair;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;

/** A file for a repair to work on. */
final class MemoryFile implements SeekableByteChannel {
    private byte[] bytes;
    private long position;

    private MemoryFile(byte[] bytes) {
        this.bytes = bytes;
    }

    static byte[] repaired(byte[] archive, Budget budget) throws IOException {
        MemoryFile file = new MemoryFile(archive.clone());
        Repair.mend(file, budget);
        return file.bytes;
    }

    @Override
    public int read(ByteBuffer target) {
        if (position >= bytes.length) {
            return -1;
        }
        int count = Math.min(target.remaining(), bytes.length - (int) position);
        target.put(bytes, (int) position, count);
        position += count;
        return count;
    }

    @Override
    public int write(ByteBuffer source) {
        int count = source.remaining();
        bytes = position + count > bytes.length ? Arrays.copyOf(bytes, Math.toIntExact(position + count)) : bytes;
        source.get(bytes, Math.toIntExact(position), count);
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long next) {
        position = next;
        return this;
    }

    @Override
    public long size() {
        return bytes.length;
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new AssertionError("a repair never shortens a file");
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
