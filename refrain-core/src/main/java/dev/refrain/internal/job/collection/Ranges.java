package dev.refrain.internal.job.collection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The parts of one volume's text that belong to chosen members. */
final class Ranges {
    /** Takes bytes in order, with their position in the archive's text. */
    interface Sink {
        void accept(long position, byte[] bytes, int offset, int length) throws IOException;
    }

    /** From this share of a volume on, decoding all of it is quicker than reading through its grammar. */
    private static final int DECODED_SHARE = 4;

    private static final int BUFFER_BYTES = 1 << 18;

    record Range(long from, long to) {}

    private final ArchiveReader archive;
    private final int volume;
    private final List<Range> ranges = new ArrayList<>();
    private long length;

    private Ranges(ArchiveReader archive, int volume) {
        this.archive = archive;
        this.volume = volume;
    }

    /** One for each volume. */
    static List<Ranges> of(ArchiveReader archive, Catalog catalog, BitSet chosen) {
        List<Ranges> all = new ArrayList<>();
        int member = chosen.nextSetBit(0);
        for (int volume = 0; volume < archive.volumeCount(); volume++) {
            Ranges ranges = new Ranges(archive, volume);
            long end = archive.volumeOffset(volume + 1);
            for (; member >= 0 && catalog.start(member) < end; member = chosen.nextSetBit(member + 1)) {
                ranges.add(Math.max(catalog.start(member), ranges.start()), Math.min(catalog.start(member + 1), end));
                if (catalog.start(member + 1) > end) {
                    break;
                }
            }
            all.add(ranges);
        }
        return all;
    }

    long length() {
        return length;
    }

    boolean isWholeVolume() {
        return length == volumeLength();
    }

    /** In order, and apart from each other. */
    List<Range> list() {
        return ranges;
    }

    void writeTo(Sink sink) throws IOException {
        try (Reading reading = read()) {
            for (Range range : ranges) {
                reading.give(range.from(), range.to(), sink);
            }
            reading.end();
        }
    }

    Reading read() throws IOException {
        return new Reading(isDecoded() ? Codecs.cursor(archive.volume(volume), archive.budget()) : null);
    }

    /** Has another thread decode the volume's page, if much of it is wanted. A failure is left for its reader to meet. */
    void readAhead() {
        Budget budget = archive.budget();
        if (budget.threads() > 1 && isDecoded()) {
            Workers.start(budget, new Callable<Boolean>() {
                @Override
                public Boolean call() throws IOException {
                    Volume stored = archive.volume(volume);
                    VolumeCodec codec = Codecs.of(stored.header().codec());
                    if (codec.preloadBytes(stored, budget)
                            <= budget.usable(Budget.Share.READ_AHEAD) / budget.threads()) {
                        codec.preload(stored, budget);
                    }
                    return true;
                }
            });
        }
    }

    private boolean isDecoded() {
        return length > 0 && length >= volumeLength() / DECODED_SHARE;
    }

    private void add(long from, long to) {
        int last = ranges.size() - 1;
        if (last >= 0 && ranges.get(last).to() == from) {
            ranges.set(last, new Range(ranges.get(last).from(), to));
        } else if (from < to) {
            ranges.add(new Range(from, to));
        }
        length += to - from;
    }

    private long start() {
        return archive.volumeOffset(volume);
    }

    private long volumeLength() {
        return archive.volumeOffset(volume + 1) - start();
    }

    /** One pass over the volume. */
    final class Reading implements AutoCloseable {
        private final @Nullable TextCursor cursor;
        private ByteBuffer stretch = ByteBuffer.allocate(0);

        /** That of the stretch's next byte. */
        private long position = start();

        private Reading(@Nullable TextCursor cursor) {
            this.cursor = cursor;
        }

        /** Gives a part of the text that lies after those given before. */
        void give(long from, long to, Sink sink) throws IOException {
            if (cursor == null) {
                readThroughGrammar(from, to, sink);
                return;
            }
            while (position < to) {
                if (!stretch.hasRemaining()) {
                    stretch = Objects.requireNonNull(cursor.next());
                }
                int count = (int) Math.min(stretch.remaining(), (position < from ? from : to) - position);
                if (position >= from) {
                    sink.accept(position, stretch.array(), stretch.arrayOffset() + stretch.position(), count);
                }
                stretch.position(stretch.position() + count);
                position += count;
            }
        }

        /** Decodes the rest of a volume that was being decoded, so that its checksum is compared. */
        void end() throws IOException {
            if (cursor != null) {
                cursor.writeTo(OutputStream.nullOutputStream());
            }
        }

        @Override
        public void close() {
            if (cursor != null) {
                cursor.close();
            }
        }

        private void readThroughGrammar(long from, long to, Sink sink) throws IOException {
            byte[] buffer = new byte[(int) Math.min(to - from, BUFFER_BYTES)];
            for (long at = from; at < to; at += buffer.length) {
                Budget.checkInterrupt();
                int count = (int) Math.min(buffer.length, to - at);
                archive.text().read(at, buffer, 0, count);
                sink.accept(at, buffer, 0, count);
            }
        }
    }
}
