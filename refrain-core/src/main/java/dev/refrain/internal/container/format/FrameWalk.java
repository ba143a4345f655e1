package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.parity.ParityGroup;
import dev.refrain.internal.model.volume.Earlier;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows a file's structure from its start: archives, their volumes' headers and their indexes, each checked against
 * what came before. The caller reads or skips each volume's parts. For one thread.
 */
final class FrameWalk {
    private final Counting in;
    private final Budget budget;
    private final List<Segment> finished = new ArrayList<>();
    private @Nullable Tally tally;
    private @Nullable VolumeFrame lastFrame;
    /** The present archive's latest index that an addition has put out of date. */
    private @Nullable Index superseded;

    private long archiveStart;
    private int version;
    private long volumes;
    private boolean ended;

    FrameWalk(InputStream in, int bufferBytes, Budget budget) {
        this.in = new Counting(in, bufferBytes);
        this.budget = budget;
    }

    /** The next volume's header, or null at a proper end. */
    @Nullable
    VolumeFrame next() throws IOException {
        while (!ended && (tally != null || startArchive())) {
            Tally current = Objects.requireNonNull(tally);
            long start = in.position - archiveStart;
            if (version > 1 && ParityGroup.startsPacket(in.peek())) {
                Frames.readPacket(in);
                continue;
            }
            if (in.peek() != ArchiveFormat.indexMark(version)[0]) {
                VolumeFrame frame = VolumeFrame.read(in, version, "volume " + ++volumes);
                current.add(frame, start);
                lastFrame = frame;
                return frame;
            }
            Index index = Index.read(in, version);
            index.requireMatch(current, start);
            superseded = index.ending() == Ending.CONTINUED ? index : null;
            if (superseded == null) {
                index.members(budget);
                finished.add(new Segment(archiveStart, index));
                tally = null;
                ended = index.ending() == Ending.PENDING ? passUncommitted() : additionFollows(index);
            }
        }
        return null;
    }

    /** Whether the next volume has begun to arrive. After an index, more may be long in coming. */
    boolean hasVolumeReady() throws IOException {
        return tally != null && in.available() > 0 && in.peek() == (ArchiveFormat.volumeMark(version)[0] & 0xFF);
    }

    /** Where the parts of the volume that {@link #next} gave are to be read from. */
    InputStream parts() {
        return in;
    }

    /** Passes over those parts. */
    void skipParts() throws IOException {
        long end = archiveStart + placement().end();
        in.skip(end - in.position - 1);
        if (in.read() < 0 || in.position != end) {
            throw ArchiveFormat.truncated();
        }
    }

    /** Where that volume lies in its archive. */
    Placement placement() {
        return Objects.requireNonNull(tally).last();
    }

    /** Where the present archive starts in the file. */
    long archiveStart() {
        return archiveStart;
    }

    /** The archives that have ended so far. */
    List<Segment> finished() {
        return finished;
    }

    /** After a failure in a file, the whole volumes of the archive that did not end, if any. */
    @Nullable
    Segment unfinished(ByteSource file) throws IOException {
        if (tally == null || tally.placements().isEmpty()) {
            return null;
        }
        if (!endsSoundly(
                Objects.requireNonNull(lastFrame), archiveStart + tally.last().start(), file)) {
            tally.dropLast();
        }
        return tally.placements().isEmpty()
                ? null
                : new Segment(archiveStart, Index.assumed(tally, version, superseded));
    }

    /** A volume that was cut short may still seem to fit, if another archive has been put after it. */
    private boolean endsSoundly(VolumeFrame frame, long start, ByteSource file) throws IOException {
        int parts = frame.partCount() + frame.sideTypes().length;
        try {
            if (parts > 0) {
                new StoredVolume(file, start, frame, Earlier.NONE, budget).load(parts - 1);
            }
            return true;
        } catch (CorruptArchiveException e) {
            return false;
        }
    }

    private boolean startArchive() throws IOException {
        if (in.position > 0) {
            while (in.peek() == 0) {
                in.read();
            }
            if (in.peek() < 0) {
                return false;
            }
        }
        archiveStart = in.position;
        byte[] start = in.readNBytes(ArchiveFormat.START_BYTES);
        if (archiveStart > 0 && !ArchiveFormat.hasMagic(start)) {
            throw ArchiveFormat.trailingBytes();
        }
        version = ArchiveFormat.checkStart(start);
        tally = new Tally();
        return true;
    }

    /**
     * Passes over what an addition wrote and never committed, and returns false if another archive follows instead. One
     * that was joined on after such remains cannot be told from them until it ends, and must not be lost in silence.
     */
    private boolean passUncommitted() throws IOException {
        in.mark(ArchiveFormat.START_BYTES);
        byte[] start = in.readNBytes(ArchiveFormat.START_BYTES);
        in.reset();
        if (ArchiveFormat.hasMagic(start)) {
            return false;
        }
        long from = in.position;
        long last = 0;
        long trailer = 0;
        byte[] block = new byte[1 << 16];
        for (int count = in.read(block); count >= 0; count = in.read(block)) {
            Budget.checkInterrupt();
            for (int at = 0; at < count; at++) {
                last = last >>> 8 | (long) (block[at] & 0xFF) << 40;
                trailer = block[at] == 0 ? trailer : last;
            }
        }
        boolean isFinal = Ending.at(new byte[] {(byte) (trailer >> 32), (byte) (trailer >> 40)}, 0) == Ending.FINAL;
        if (isFinal && (trailer & 0xFFFF_FFFFL) < in.position - from) {
            throw new CorruptArchiveException("an addition to the archive was cut short, and another archive follows");
        }
        return true;
    }

    /**
     * Whether an addition has begun since this final trailer was read into the buffer as the input's last bytes. The
     * reader then keeps the version that it has.
     */
    private boolean additionFollows(Index index) throws IOException {
        if (version == 1 || !in.isDrained()) {
            return false;
        }
        long start = in.position - archiveStart;
        int first = in.peek();
        boolean continues;
        try {
            if (ParityGroup.startsPacket(first)) {
                Frames.readPacket(in);
                continues = index.parity() > 0;
            } else if (first == ArchiveFormat.indexMark(version)[0]) {
                continues = Index.read(in, version).start() == start;
            } else if (first == (ArchiveFormat.volumeMark(version)[0] & 0xFF)) {
                continues = VolumeFrame.read(in, version, "a volume")
                                .placement(start, 0)
                                .offset()
                        == index.length();
            } else {
                return false;
            }
        } catch (CorruptArchiveException e) {
            continues = false;
        }
        if (!continues) {
            throw ArchiveFormat.trailingBytes();
        }
        return true;
    }

    /** A buffered stream that knows its position. */
    private static final class Counting extends BufferedInputStream {
        long position;
        private long marked;

        Counting(InputStream in, int bufferBytes) {
            super(in, bufferBytes);
        }

        /** Whether all that has been taken from the input has been read. */
        synchronized boolean isDrained() {
            return pos == count;
        }

        int peek() throws IOException {
            mark(1);
            int next = read();
            reset();
            return next;
        }

        @Override
        public synchronized int read() throws IOException {
            int next = super.read();
            position += next < 0 ? 0 : 1;
            return next;
        }

        @Override
        public synchronized int read(byte[] target, int offset, int length) throws IOException {
            int done = super.read(target, offset, length);
            position += Math.max(done, 0);
            return done;
        }

        @Override
        public synchronized long skip(long wanted) throws IOException {
            markpos = -1;
            long left = wanted;
            for (long step = 1; left > 0 && step > 0; left -= step) {
                step = super.skip(left);
            }
            position += wanted - left;
            return wanted - left;
        }

        @Override
        public synchronized void mark(int limit) {
            super.mark(limit);
            marked = position;
        }

        @Override
        public synchronized void reset() throws IOException {
            super.reset();
            position = marked;
        }
    }
}
