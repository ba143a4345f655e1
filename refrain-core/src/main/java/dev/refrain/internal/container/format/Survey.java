package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Walks a file's structure from its start without reading any part, and can find its way again after damage. */
final class Survey {
    private final ByteSource source;
    private long position;
    private long volumeStart;
    private long volumes;
    private boolean inArchive;
    private int version = ArchiveFormat.VERSION;

    Survey(ByteSource source) {
        this.source = source;
    }

    /** The next volume's header, or null at a proper end. After an exception the position is that of the fault. */
    @Nullable
    VolumeFrame next() throws IOException {
        while (true) {
            if (!inArchive && !enterArchive()) {
                return null;
            }
            InputStream in = streamAt(position);
            if (byteAt(position) == ArchiveFormat.indexMark(version)[0]) {
                Index index = Index.read(in, version);
                position += index.ownBytes();
                inArchive = index.ending() == Ending.CONTINUED;
            } else {
                VolumeFrame frame = VolumeFrame.read(in, version, "volume " + (volumes + 1));
                volumes++;
                volumeStart = position;
                position += frame.storedLength();
                return frame;
            }
        }
    }

    /** Where the volume that {@link #next} gave begins. */
    long volumeStart() {
        return volumeStart;
    }

    long position() {
        return position;
    }

    /** Moves to the first sound volume header at or after {@code from}; false, and to the end, if there is none. */
    boolean resynchronize(long from) throws IOException {
        int mark = ArchiveFormat.volumeMark(version).length;
        byte[] block = new byte[1 << 16];
        for (long start = from; start + mark <= source.size(); start += block.length - mark + 1) {
            Budget.checkInterrupt();
            int count = source.range(start, source.size()).readNBytes(block, 0, block.length);
            for (int at = 0; at + mark <= count; at++) {
                if (block[at] == ArchiveFormat.volumeMark(version)[0]
                        && Arrays.equals(block, at, at + mark, ArchiveFormat.volumeMark(version), 0, mark)
                        && isVolumeAt(start + at)) {
                    position = start + at;
                    inArchive = true;
                    return true;
                }
            }
        }
        position = source.size();
        return false;
    }

    private boolean isVolumeAt(long start) throws IOException {
        try {
            VolumeFrame.read(streamAt(start), version, "a volume");
            return true;
        } catch (CorruptArchiveException e) {
            return false;
        }
    }

    private boolean enterArchive() throws IOException {
        if (position > 0) {
            InputStream padding = streamAt(position);
            while (padding.read() == 0) {
                position++;
            }
            if (position == source.size()) {
                return false;
            }
        }
        byte[] start = streamAt(position).readNBytes(ArchiveFormat.START_BYTES);
        if (position > 0 && !ArchiveFormat.hasMagic(start)) {
            throw ArchiveFormat.trailingBytes();
        }
        version = ArchiveFormat.checkStart(start);
        position += ArchiveFormat.START_BYTES;
        inArchive = true;
        return true;
    }

    private int byteAt(long at) throws IOException {
        return source.range(at, at + 1).read();
    }

    private InputStream streamAt(long start) throws IOException {
        return new BufferedInputStream(source.range(start, source.size()), 512);
    }
}
