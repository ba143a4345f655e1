package dev.refrain.hadoop;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.Text;
import dev.refrain.VolumeInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.io.compress.SplitCompressionInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The text from a split's start on. Hadoop's line readers drop the first line of each split but the file's first, and
 * read on until the position has passed the end. That gives each line to one split if ranges touch, and if the
 * position passes the end only when a byte beyond it is really wanted: so a read stops at the end.
 */
final class SplitInputStream extends SplitCompressionInputStream {
    private final @Nullable Archive archive;
    private final Text text;
    private final long limit;
    private final byte[] single = new byte[1];
    private long position;
    private boolean closed;

    private SplitInputStream(InputStream in, @Nullable Archive archive, long from, long to) throws IOException {
        super(in, from, to);
        this.archive = archive;
        this.text = archive == null ? Text.of(new byte[0]) : archive.text();
        this.limit = from < to ? text.length() : from;
        this.position = from;
    }

    static SplitInputStream open(InputStream in, long start, long end, Options options) throws IOException {
        SeekableSource source = new SeekableSource(in);
        if (source.size() == 0) {
            return new SplitInputStream(in, null, 0, 0);
        }
        Archive archive = Archive.open(source, options);
        try {
            List<VolumeInfo> volumes = archive.volumes();
            return new SplitInputStream(in, archive, textOffset(volumes, start), textOffset(volumes, end));
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    /**
     * How much text is stored before a place in the file. Within a volume it is taken in proportion, since one volume may
     * be a whole history. That costs no more than a cut at a volume's border, where a line reader also reads on into the
     * next. Every place but 0 has some text before it, because Spark looks for a CSV header only in the split at 0.
     */
    private static long textOffset(List<VolumeInfo> volumes, long place) {
        long before = 0;
        long total = 0;
        for (VolumeInfo volume : volumes) {
            long passed = place - volume.archiveOffset();
            if (passed >= volume.archiveBytes()) {
                before += volume.length();
            } else if (passed > 0) {
                double share = (double) passed / (double) volume.archiveBytes();
                before += Math.min(volume.length(), (long) (share * (double) volume.length()));
            }
            total += volume.length();
        }
        return place <= 0 ? 0 : Math.min(total, Math.max(1, before));
    }

    @Override
    public int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (closed) {
            throw new IOException("the stream is closed");
        }
        if (length == 0) {
            return 0;
        }
        long stop = position < getAdjustedEnd() ? getAdjustedEnd() : limit;
        int count = (int) Math.min(length, stop - position);
        if (count == 0) {
            return -1;
        }
        text.read(position, target, offset, count);
        position += count;
        return count;
    }

    @Override
    public long getPos() {
        return position;
    }

    /** Every read seeks for itself, so there is nothing to forget. */
    @Override
    public void resetState() {}

    @Override
    public void close() throws IOException {
        closed = true;
        try (archive) {
            super.close();
        }
    }
}
