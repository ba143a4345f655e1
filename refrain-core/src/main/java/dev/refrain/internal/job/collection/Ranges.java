package dev.refrain.internal.job.collection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The parts of one volume's text that belong to chosen members. */
final class Ranges {
    /** Takes bytes in order, with their position in the archive's text. */
    interface Sink {
        void accept(long position, byte[] bytes, int offset, int length) throws IOException;
    }

    /** From this share of a volume on, decoding all of it is quicker than reading through its grammar. */
    private static final int DECODED_SHARE = 4;

    private static final int BUFFER_BYTES = 1 << 18;

    private record Range(long from, long to) {}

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

    /** The parts end to end. */
    Grammar text() throws IOException {
        Grammar whole = archive.volumeText(volume);
        Grammar text = Grammar.EMPTY;
        for (Range range : ranges) {
            text = text.concat(whole.slice(range.from() - start(), range.to() - start()));
        }
        return text;
    }

    void writeTo(Sink sink) throws IOException {
        if (length == 0) {
            return;
        }
        if (length >= volumeLength() / DECODED_SHARE) {
            Codecs.decode(archive.volume(volume), new Filter(sink), archive.budget());
            return;
        }
        byte[] buffer = new byte[(int) Math.min(length, BUFFER_BYTES)];
        for (Range range : ranges) {
            for (long position = range.from(); position < range.to(); position += buffer.length) {
                Budget.checkInterrupt();
                int count = (int) Math.min(buffer.length, range.to() - position);
                archive.text().read(position, buffer, 0, count);
                sink.accept(position, buffer, 0, count);
            }
        }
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

    /** Takes the volume's whole text. */
    private final class Filter extends OutputStream {
        private final Sink sink;
        private long position = start();
        private int next;

        Filter(Sink sink) {
            this.sink = sink;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            long end = position + count;
            for (; count > 0 && next < ranges.size() && ranges.get(next).from() < end; next++) {
                Range range = ranges.get(next);
                long from = Math.max(range.from(), position);
                sink.accept(from, bytes, offset + (int) (from - position), (int) (Math.min(range.to(), end) - from));
                if (range.to() > end) {
                    break;
                }
            }
            position = end;
        }
    }
}
