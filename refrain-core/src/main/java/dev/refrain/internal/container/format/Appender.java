package dev.refrain.internal.container.format;

import dev.refrain.internal.base.io.ByteSource;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Adds to an archive in place. After a crash at any moment the file holds the old contents or the new, and a file that
 * was merely cut short still reads as damaged: the old trailer is marked {@link Ending#PENDING} before anything follows
 * it, and {@link Ending#CONTINUED} only once all that follows is on the disk. Open readers keep their version, since no
 * byte that they use changes. The caller keeps other writers out. For one thread.
 */
public final class Appender implements Closeable {
    /** The archive's file. */
    public interface Target {
        void write(long position, byte[] bytes, int offset, int length) throws IOException;

        void truncate(long size) throws IOException;

        /** Returns once all changes so far would survive a power cut. */
        void sync() throws IOException;
    }

    private final ArchiveReader archive;
    private final Target target;
    private final long oldEnd;
    private final ArchiveWriter writer;
    private long end;
    private boolean begun;
    private boolean committed;

    /** The archive must be one that {@link #canExtend}. Nothing is changed until the first byte is added. */
    public Appender(ArchiveReader archive, Target target) {
        this.archive = archive;
        this.target = target;
        Segment segment = archive.segments().get(0);
        oldEnd = segment.end();
        end = oldEnd;
        writer = ArchiveWriter.after(archive, segment.index(), new BufferedOutputStream(new Tail(), 1 << 16));
        writer.readBackFrom(archive.source());
    }

    /** Whether a file is one whole archive of the present version. */
    public static boolean canExtend(ArchiveReader archive) {
        return archive.damage() == null
                && archive.segments().size() == 1
                && archive.segments().get(0).index().version() == ArchiveFormat.VERSION;
    }

    /** The bytes of an archive that earlier additions have put out of use, and that one more would. */
    public static long wasteAfterAdding(ArchiveReader archive) {
        long used = ArchiveFormat.START_BYTES;
        for (int volume = 0; volume < archive.volumeCount(); volume++) {
            used += archive.volumeBytes(volume);
        }
        long recoveryData = archive.parity() == 0 ? 0 : used / 90 * (archive.parity() + 1);
        return Math.max(0, archive.segments().get(0).end() - used - recoveryData);
    }

    /** Takes the new volumes. End it with {@link #finish} here. */
    public ArchiveWriter writer() {
        return writer;
    }

    /** Writes the index, of all members old and new. No reader sees any of it yet. */
    public void finish(List<MemberEntry> members) throws IOException {
        writer.finish(members, Ending.PENDING);
    }

    /** The finished next version, read back from the file. Closing it leaves the archive open. */
    public ArchiveReader readBack() throws IOException {
        ByteSource file = archive.source();
        return ArchiveReader.open(
                new ByteSource() {
                    @Override
                    public long size() {
                        return end;
                    }

                    @Override
                    public int read(long position, byte[] bytes, int offset, int length) throws IOException {
                        int count = file.read(position, bytes, offset, length);
                        if (count > 0 && position + count == end) {
                            bytes[offset + count - 1] = Ending.FINAL.code;
                        }
                        return count;
                    }

                    @Override
                    public void close() {}
                },
                archive.budget());
    }

    /** Makes the finished version the archive's. */
    public void commit() throws IOException {
        target.sync();
        // Were this write to fail after reaching the disk, taking the addition away would truncate the archive.
        committed = true;
        mark(oldEnd, Ending.CONTINUED);
        mark(end, Ending.FINAL);
    }

    /** Takes away whatever was added and not committed. */
    @Override
    public void close() throws IOException {
        writer.release();
        if (begun && !committed) {
            begun = false;
            target.truncate(oldEnd);
            target.sync();
            mark(oldEnd, Ending.FINAL);
        }
    }

    private void mark(long trailerEnd, Ending ending) throws IOException {
        target.write(trailerEnd - 1, new byte[] {ending.code}, 0, 1);
        target.sync();
    }

    private final class Tail extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (!begun) {
                begun = true;
                // Padding may follow the archive, or what an addition that was killed had written.
                target.truncate(oldEnd);
                mark(oldEnd, Ending.PENDING);
            }
            target.write(end, bytes, offset, length);
            end += length;
        }
    }
}
