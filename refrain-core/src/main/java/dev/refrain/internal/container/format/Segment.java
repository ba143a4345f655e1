package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.io.ByteSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One of the archives that are concatenated in a file, most often the only one, and where it starts. */
record Segment(long start, Index index) {
    private static final int PADDING_BLOCK = 4096;

    /** Finds a file's archives by following their trailers back from its end. */
    static List<Segment> locate(ByteSource source) throws IOException {
        Layout.checkStart(startAt(source, 0));
        List<Segment> segments = new ArrayList<>();
        try {
            for (long end = source.size(); end > 0; ) {
                Segment segment = endingAt(source, beforePadding(source, end));
                segments.add(segment);
                end = segment.start;
            }
        } catch (CorruptArchiveException e) {
            // From the end, a cut looks the same as added bytes. From the start they differ.
            Survey.requireWellFormed(source);
            throw e;
        }
        Collections.reverse(segments);
        return segments;
    }

    private static Segment endingAt(ByteSource source, long end) throws IOException {
        long trailerStart = end - Layout.TRAILER_BYTES;
        if (trailerStart < Layout.START_BYTES) {
            throw Layout.truncated();
        }
        InputStream trailer = source.range(trailerStart, end);
        long indexStart = trailerStart - Integer.toUnsignedLong(Frames.readInt(trailer));
        if (!Arrays.equals(Frames.readExactly(trailer, Layout.END_MARK.length), Layout.END_MARK)
                || indexStart < Layout.START_BYTES) {
            throw new CorruptArchiveException("the archive is damaged: its trailer is missing");
        }
        InputStream in = new BufferedInputStream(source.range(indexStart, end), 512);
        Index index = Index.read(in);
        long start = end - index.archiveBytes();
        if (in.read() >= 0 || start < 0 || !Layout.hasMagic(startAt(source, start))) {
            throw new CorruptArchiveException("the archive is damaged: it is not as long as its index says");
        }
        Layout.checkStart(startAt(source, start));
        return new Segment(start, index);
    }

    private static byte[] startAt(ByteSource source, long start) throws IOException {
        return source.range(start, start + Layout.START_BYTES).readNBytes(Layout.START_BYTES);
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
