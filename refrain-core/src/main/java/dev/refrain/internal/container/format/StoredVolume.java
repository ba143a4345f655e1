package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.volume.Volume;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A volume in a file, whose parts are read and verified each time that they are asked for. */
final class StoredVolume implements Volume {
    private final ByteSource source;
    private final long start;
    private final VolumeFrame frame;
    private final Budget budget;

    /** Reads the header of a volume that must lie between {@code start} and {@code end}. */
    StoredVolume(ByteSource source, long start, long end, String name, Budget budget) throws IOException {
        this.source = source;
        this.start = start;
        this.frame = VolumeFrame.read(new BufferedInputStream(source.range(start, end), 512), name);
        this.budget = budget;
        if (frame.storedLength() > end - start) {
            throw Layout.truncated();
        }
    }

    int storedLength() {
        return frame.storedLength();
    }

    @Override
    public Header header() {
        return frame.header();
    }

    @Override
    public int partCount() {
        return frame.partCount();
    }

    @Override
    public int partLength(int index) {
        return frame.partLength(index);
    }

    @Override
    public byte[] part(int index) throws IOException {
        budget.requireMemory(partLength(index), "a part of a volume");
        byte[] bytes = new byte[partLength(index)];
        InputStream in = source.range(start + frame.partStart(index), start + storedLength());
        if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
            throw Layout.truncated();
        }
        return frame.verified(index, bytes, in);
    }
}
