package dev.refrain.internal.container.format;

import dev.refrain.internal.base.io.ByteSource;
import java.io.IOException;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;

/** A file as it would be with some bits flipped. Any thread may read it once no more are flipped. */
final class FlippedBits implements ByteSource {
    private final ByteSource file;
    private final TreeSet<Long> bits = new TreeSet<>();

    /** Leaves the file open, and never changes it. */
    FlippedBits(ByteSource file) {
        this.file = file;
    }

    /** Flips a bit, or flips it back. Bits count from the lowest of the file's first byte. */
    void flip(long bit) {
        if (!bits.remove(bit)) {
            bits.add(bit);
        }
    }

    SortedSet<Long> bits() {
        return Collections.unmodifiableSortedSet(bits);
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) throws IOException {
        int count = file.read(position, target, offset, length);
        for (long bit : bits.subSet(8 * position, 8 * (position + Math.max(count, 0)))) {
            target[offset + (int) (bit / 8 - position)] ^= (byte) (1 << (bit % 8));
        }
        return count;
    }

    @Override
    public void close() {}
}
