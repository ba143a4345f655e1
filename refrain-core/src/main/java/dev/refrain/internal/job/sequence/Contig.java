package dev.refrain.internal.job.sequence;

import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** One record of a FASTA text, with marks along it from which its residues can be read. */
public final class Contig {
    private static final int REVERSED_AT_ONCE = 1 << 20;

    private final String name;
    private final Grammar text;
    private final int textIndex;
    private long length;

    /** For each mark, the residues before it, and twice its offset in the text, with 1 added at the start of a line. */
    private long[] markResidues = new long[1];

    private long[] markOffsets = new long[1];
    private int marks;

    Contig(String name, Grammar text, int textIndex) {
        this.name = name;
        this.textIndex = textIndex;
        this.text = text;
    }

    /** The name's bytes, as ISO 8859-1. */
    public String name() {
        return name;
    }

    /** The number of residues. */
    public long length() {
        return length;
    }

    /** Which of the texts that were searched holds the record. */
    public int textIndex() {
        return textIndex;
    }

    long heapBytes() {
        return 250 + name.length() + 16L * markOffsets.length;
    }

    void lengthen(long residues) {
        length += residues;
    }

    /** Notes that the next residue is the first at or after {@code offset}, unless the last mark is near. */
    void mark(long offset, boolean atLineStart, int spacing) {
        if (marks > 0 && length - markResidues[marks - 1] < spacing) {
            return;
        }
        if (marks == markOffsets.length) {
            markOffsets = Arrays.copyOf(markOffsets, 2 * marks);
            markResidues = Arrays.copyOf(markResidues, 2 * marks);
        }
        markResidues[marks] = length;
        markOffsets[marks++] = offset << 1 | (atLineStart ? 1 : 0);
    }

    /** Writes the residues from {@code from} to before {@code to}, counted from 0, which must be within the record. */
    public void copy(long from, long to, OutputStream out) throws IOException {
        if (from < to) {
            int found = Arrays.binarySearch(markResidues, 0, marks, from);
            int mark = found >= 0 ? found : -found - 2;
            Copier copier = new Copier(from - markResidues[mark], to - from, out);
            copier.resumeRecord((markOffsets[mark] & 1) != 0);
            copier.walk(text.slice(markOffsets[mark] >>> 1, text.length()));
        }
    }

    /** As {@link #copy}, for the other strand. Case is kept, U pairs with A, and what is no IUPAC code stays. */
    public void copyReversed(long from, long to, OutputStream out) throws IOException {
        ByteArrayOutputStream stretch = new ByteArrayOutputStream((int) Math.min(to - from, REVERSED_AT_ONCE));
        for (long end = to; end > from; end -= REVERSED_AT_ONCE) {
            stretch.reset();
            copy(Math.max(from, end - REVERSED_AT_ONCE), end, stretch);
            out.write(IupacCodes.reverseComplement(stretch.toByteArray()));
        }
    }

    private static final class Copier extends LayoutScanner {
        private final OutputStream out;
        private long toSkip;
        private long toWrite;

        Copier(long toSkip, long toWrite, OutputStream out) {
            this.toSkip = toSkip;
            this.toWrite = toWrite;
            this.out = out;
        }

        @Override
        void residues(byte[] bytes, int from, int to) throws IOException {
            int skipped = (int) Math.min(toSkip, to - from);
            int count = (int) Math.min(toWrite, to - from - skipped);
            out.write(bytes, from + skipped, count);
            toSkip -= skipped;
            toWrite -= count;
            if (toWrite == 0) {
                stop();
            }
        }

        @Override
        void unreadResidues(ViewPage view, int first, int available, long offset) throws IOException {
            int skipped = (int) Math.min(toSkip, available);
            toSkip -= skipped;
            byte[] letters = view.letters(first + skipped, (int) Math.min(toWrite, available - skipped));
            residues(letters, 0, letters.length);
        }

        @Override
        void beginRecord(String recordName) {
            stop();
        }

        @Override
        void endRecord() {
            stop();
        }
    }
}
