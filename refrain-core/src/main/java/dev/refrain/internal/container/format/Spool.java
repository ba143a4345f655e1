package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.TemporaryFolder;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the volumes that have gone by in a stream, for later ones to copy from: the latest in memory, and the rest in a
 * file under {@code TMPDIR} that has no name. If that file cannot be written, only a volume that needs it fails.
 * Thread-safe.
 */
final class Spool implements Closeable {
    private static final int HEAP_PER_VOLUME = 256;
    private static final int MAX_TRANSFER = 1 << 20;

    private final Budget budget;
    private final ArrayDeque<Kept> inMemory = new ArrayDeque<>();
    private long heapBytes;
    private @Nullable RandomAccessFile file;
    private @Nullable Path undeleted;
    private @Nullable IOException failure;
    private long fileBytes;

    Spool(Budget budget) {
        this.budget = budget;
    }

    /** Takes a volume's parts and then its side parts. */
    synchronized Volume keep(VolumeFrame frame, List<byte[]> parts, Earlier earlier) {
        Kept kept = new Kept(frame, parts, earlier);
        heapBytes += kept.weight();
        // The newest stays, since it is about to be read.
        while (heapBytes > budget.usable(Budget.Share.SPOOL) && !inMemory.isEmpty()) {
            Kept oldest = inMemory.removeFirst();
            heapBytes -= oldest.weight();
            oldest.spill();
        }
        inMemory.addLast(kept);
        return kept;
    }

    @Override
    public synchronized void close() throws IOException {
        failure = new IOException("the stream is closed");
        for (Kept kept : inMemory) {
            kept.parts = null;
        }
        inMemory.clear();
        if (file != null) {
            file.close();
            file = null;
        }
        if (undeleted != null) {
            Files.deleteIfExists(undeleted);
        }
    }

    /** Not a channel, which one interrupted thread would close for all. */
    private RandomAccessFile file() throws IOException {
        if (file == null) {
            Path path = TemporaryFolder.newFile();
            file = new RandomAccessFile(path.toFile(), "rw");
            undeleted = path.toFile().delete() ? null : path;
        }
        return file;
    }

    private final class Kept extends FramedVolume {
        private @Nullable List<byte[]> parts;

        /** Where the volume would start in the file if its header were there too; the checksums' places stay empty. */
        private long start;

        private boolean spilled;

        Kept(VolumeFrame frame, List<byte[]> parts, Earlier earlier) {
            super(frame, earlier);
            this.parts = parts;
        }

        long weight() {
            return (long) HEAP_PER_VOLUME + frame().storedLength();
        }

        void spill() {
            List<byte[]> leaving = Objects.requireNonNull(parts);
            start = fileBytes;
            fileBytes += frame().storedLength();
            try {
                for (int part = 0; part < leaving.size() && failure == null; part++) {
                    byte[] bytes = leaving.get(part);
                    file().seek(start + frame().partStart(part));
                    for (int at = 0; at < bytes.length; at += MAX_TRANSFER) {
                        file().write(bytes, at, Math.min(MAX_TRANSFER, bytes.length - at));
                    }
                }
            } catch (IOException e) {
                failure = new IOException("earlier text could not be kept under TMPDIR: " + e.getMessage(), e);
            }
            spilled = failure == null;
            parts = null;
        }

        @Override
        byte[] load(int index) throws IOException {
            synchronized (Spool.this) {
                if (parts != null) {
                    return parts.get(index);
                }
                if (!spilled || file == null) {
                    throw Objects.requireNonNull(failure);
                }
                byte[] bytes = new byte[frame().partLength(index)];
                file.seek(start + frame().partStart(index));
                for (int at = 0; at < bytes.length; at += MAX_TRANSFER) {
                    file.readFully(bytes, at, Math.min(MAX_TRANSFER, bytes.length - at));
                }
                return bytes;
            }
        }
    }
}
