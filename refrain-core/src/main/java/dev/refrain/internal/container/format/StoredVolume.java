package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.volume.Earlier;
import java.io.IOException;
import java.io.InputStream;

/** A volume in a file, whose parts are read and verified each time that they are asked for. */
final class StoredVolume extends FramedVolume {
    private final ByteSource source;
    private final long start;
    private final Budget budget;

    /** The volume whose header was read at {@code start}. */
    StoredVolume(ByteSource source, long start, VolumeFrame frame, Earlier earlier, Budget budget) {
        super(frame, earlier);
        this.source = source;
        this.start = start;
        this.budget = budget;
    }

    @Override
    byte[] load(int index) throws IOException {
        budget.requireMemory(frame().partLength(index), "a part of a volume");
        byte[] bytes = new byte[frame().partLength(index)];
        InputStream in = source.range(start + frame().partStart(index), start + frame().storedLength());
        if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
            throw ArchiveFormat.truncated();
        }
        return frame().verified(index, bytes, in);
    }
}
