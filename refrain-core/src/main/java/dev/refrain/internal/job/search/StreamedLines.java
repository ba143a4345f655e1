package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Dfa;
import dev.refrain.internal.base.regex.Needle;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.fasta.FastaCodec;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Searches a volume's bytes as they are decoded. For a text of modest length that is not much longer than its archive,
 * that is over before a new JVM could have built the grammar and summarised it. Only the current line can be read.
 */
public final class StreamedLines implements SelectedLines {
    private static final long MAX_LENGTH = 128 << 20;
    private static final int MAX_RATIO = 256;

    private final Volume volume;
    private final Budget budget;
    private final Dfa dfa;
    private final @Nullable Needle required;
    private final boolean invert;
    private final boolean numbersLines;

    // The bytes being scanned, and the position in the text that their index 0 stands for.
    private byte[] current = {};
    private long base;

    /** Without {@code numbersLines}, the numbers that a sink is given mean nothing. */
    public StreamedLines(Volume volume, Regex regex, boolean invert, boolean numbersLines, Budget budget) {
        this.volume = volume;
        this.budget = budget;
        this.invert = invert;
        this.numbersLines = numbersLines;
        dfa = regex.dfa(LineSearch.dfaBytes(budget));
        required = invert ? null : regex.required();
    }

    /** Whether an archive is one volume that is best searched so, and whose longest line is sure to fit in memory. */
    public static boolean suits(ArchiveReader archive, Budget budget) throws IOException {
        if (archive.volumeCount() != 1 || archive.length() > Math.min(MAX_LENGTH, budget.usableMemory() / 16)) {
            return false;
        }
        // A FASTA volume's grammar shares no nodes, however well it compresses.
        return archive.length() / MAX_RATIO <= archive.archiveBytes()
                || archive.volume(0).header().codec() == FastaCodec.ID;
    }

    @Override
    public long length() {
        return volume.header().length();
    }

    @Override
    public long count(long limit) throws IOException {
        Counter counter = new Counter(limit);
        if (limit > 0) {
            list(counter);
        }
        return counter.count();
    }

    @Override
    public void list(LineSearch.Sink sink) throws IOException {
        Scan scan = new Scan(sink);
        try {
            Codecs.decode(volume, scan, budget);
            scan.finish();
        } catch (Stopped stopped) {
            current = new byte[0];
        }
    }

    @Override
    public void read(long position, byte[] target, int offset, int count) {
        System.arraycopy(current, (int) (position - base), target, offset, count);
    }

    /** The only way to stop a decoder is to fail its write. */
    private static final class Stopped extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private final class Scan extends OutputStream {
        private final LineSearch.Sink sink;
        private long received;
        private long lines;

        // The start of a line whose newline has not come yet.
        private byte[] unfinished = new byte[1 << 10];
        private int unfinishedLength;

        Scan(LineSearch.Sink sink) {
            this.sink = sink;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            int end = offset + length;
            int afterFirst = nextNewline(bytes, offset, end) + 1;
            if (afterFirst > end) {
                hold(bytes, offset, end);
            } else {
                hold(bytes, offset, afterFirst);
                scanLines(unfinished, 0, unfinishedLength, received + afterFirst - offset - unfinishedLength);
                int afterLast = lineStart(bytes, afterFirst, end);
                scanLines(bytes, afterFirst, afterLast, received - offset);
                unfinishedLength = 0;
                hold(bytes, afterLast, end);
            }
            received += length;
        }

        void finish() throws IOException {
            if (unfinishedLength > 0) {
                write('\n');
            }
        }

        private void hold(byte[] bytes, int from, int to) {
            int needed = unfinishedLength + to - from;
            if (needed > unfinished.length) {
                unfinished = Arrays.copyOf(unfinished, (int) Math.min(4L * needed, length() + 1));
            }
            System.arraycopy(bytes, from, unfinished, unfinishedLength, to - from);
            unfinishedLength = needed;
        }

        /** Scans a range of whole lines, each with its newline. */
        private void scanLines(byte[] bytes, int from, int to, long positionOfArray) throws IOException {
            current = bytes;
            base = positionOfArray;
            while (from < to) {
                int start = required == null ? from : skipToCandidate(required, bytes, from, to);
                from = start < to ? decideLine(bytes, start, to) : to;
            }
        }

        private int skipToCandidate(Needle needle, byte[] bytes, int from, int to) {
            int start = lineStart(bytes, from, needle.next(bytes, from, to));
            if (numbersLines) {
                for (int at = from; at < start; at = nextNewline(bytes, at, start) + 1) {
                    lines++;
                }
            }
            return start;
        }

        /** Returns where the next line starts. */
        private int decideLine(byte[] bytes, int start, int to) throws IOException {
            boolean matched = dfa.run(Dfa.START, bytes, start, to) == Dfa.MATCHED;
            int end = nextNewline(bytes, dfa.decidedAt(), to);
            lines++;
            if (matched != invert && !sink.accept(base + start, end - start, lines)) {
                throw new Stopped();
            }
            return end + 1;
        }
    }

    /** The first newline in a range, or the range's end. */
    private static int nextNewline(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == '\n') {
                return i;
            }
        }
        return to;
    }

    /** The position after the last newline in a range, or the range's start. */
    private static int lineStart(byte[] bytes, int from, int to) {
        while (to > from && bytes[to - 1] != '\n') {
            to--;
        }
        return to;
    }
}
