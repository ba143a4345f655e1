package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the archives that are concatenated in a file, most often the only one, and where it starts. */
record Segment(long start, Index index) {
    private static final int PADDING_BLOCK = 512;

    /** Finds a file's archives, by their trailers if it ends with one. */
    static List<Segment> locate(ByteSource source, Budget budget) throws IOException {
        ArchiveFormat.checkStart(startAt(source, 0));
        List<Segment> segments = fromEnd(source);
        if (segments != null) {
            return segments;
        }
        try {
            // From the end, a cut looks the same as added bytes, or as an addition under way. From the start they
            // differ.
            return walkAll(walk(source, budget));
        } catch (CorruptArchiveException fault) {
            // An addition that was committed during the walk looks like damage to it.
            segments = fromEnd(source);
            if (segments == null) {
                throw fault;
            }
            return segments;
        }
    }

    /** Follows the trailers back to the file's start; null if they do not lead there. */
    private static @Nullable List<Segment> fromEnd(ByteSource source) throws IOException {
        List<Segment> segments = new ArrayList<>();
        try {
            for (long end = source.size(); end > 0; ) {
                Segment segment = endingAt(source, beforePadding(source, end));
                segments.add(segment);
                end = segment.start;
            }
        } catch (CorruptArchiveException e) {
            return null;
        }
        Collections.reverse(segments);
        return segments;
    }

    /** What comes before the first fault in a file's structure: its whole archives, and then any whole volumes. */
    static List<Segment> beforeFault(ByteSource source, Budget budget) throws IOException {
        FrameWalk walk = walk(source, budget);
        try {
            return walkAll(walk);
        } catch (CorruptArchiveException e) {
            List<Segment> segments = new ArrayList<>(walk.finished());
            Segment unfinished = walk.unfinished(source);
            if (unfinished != null) {
                segments.add(unfinished);
            }
            return segments;
        }
    }

    long end() {
        return start + index.archiveBytes();
    }

    private static FrameWalk walk(ByteSource source, Budget budget) {
        // The file may grow during the walk, so its end is not fixed.
        return new FrameWalk(source.range(0, Long.MAX_VALUE), PADDING_BLOCK, budget);
    }

    private static List<Segment> walkAll(FrameWalk walk) throws IOException {
        while (walk.next() != null) {
            Budget.checkInterrupt();
            walk.skipParts();
        }
        return walk.finished();
    }

    private static Segment endingAt(ByteSource source, long end) throws IOException {
        long trailerStart = end - ArchiveFormat.TRAILER_BYTES;
        if (trailerStart < ArchiveFormat.START_BYTES) {
            throw ArchiveFormat.truncated();
        }
        InputStream trailer = source.range(trailerStart, end);
        long indexStart = trailerStart - Integer.toUnsignedLong(Frames.readInt(trailer));
        if (Ending.at(Frames.readExactly(trailer, 2), 0) != Ending.FINAL || indexStart < ArchiveFormat.START_BYTES) {
            throw new CorruptArchiveException("the archive is damaged: its trailer is missing");
        }
        int version = source.range(indexStart, end).read() == ArchiveFormat.indexMark(1)[0] ? 1 : ArchiveFormat.VERSION;
        InputStream in = new BufferedInputStream(source.range(indexStart, end), 512);
        Index index = Index.read(in, version);
        long start = end - index.archiveBytes();
        if (in.read() >= 0
                || start < 0
                || !ArchiveFormat.hasMagic(startAt(source, start))
                || ArchiveFormat.checkStart(startAt(source, start)) != version) {
            throw new CorruptArchiveException("the archive is damaged: it is not as long as its index says");
        }
        return new Segment(start, index);
    }

    private static byte[] startAt(ByteSource source, long start) throws IOException {
        return source.range(start, start + ArchiveFormat.START_BYTES).readNBytes(ArchiveFormat.START_BYTES);
    }

    private static long beforePadding(ByteSource source, long end) throws IOException {
        while (end > 0) {
            int count = (int) Math.min(end, PADDING_BLOCK);
            byte[] block = Frames.readExactly(source.range(end - count, end), count);
            for (; count > 0; count--, end--) {
                if (block[count - 1] != 0) {
                    return end;
                }
            }
        }
        return 0;
    }
}
