package dev.refrain.internal.job.sequence;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.List;

/**
 * Finds the records of FASTA texts. Where a text is a view of a FASTA volume, edited or not, its lines of sequence are
 * counted from the layout and no base is decoded. Everywhere else it is scanned.
 */
public final class ContigFinder extends FastaScanner {
    private static final int MARK_SPACING = 1 << 13;

    /** Takes each record once it has ended. */
    public interface Sink {
        void accept(Contig contig) throws IOException;
    }

    private final Sink sink;
    private Grammar text = Grammar.EMPTY;
    private Contig contig = new Contig("", Grammar.EMPTY);

    /** The offset in the text of index 0 of the array being fed. */
    private long origin;

    private ContigFinder(Sink sink) {
        this.sink = sink;
    }

    /** Reports the records of the texts in order. A record ends with its text, and texts that are not FASTA have none. */
    public static void find(List<Grammar> texts, Sink sink) throws IOException {
        new ContigFinder(sink).scan(texts);
    }

    @Override
    void walk(Grammar whole) throws IOException {
        text = whole;
        visit(whole, 0);
    }

    private void visit(Grammar node, long offset) throws IOException {
        if (isStopped()) {
            return;
        }
        if (node instanceof Grammar.Pair pair) {
            visit(pair.left(), offset);
            visit(pair.right(), offset + pair.left().length());
        } else if (node instanceof Grammar.Deferred deferred) {
            visit(deferred.resolve(), offset);
        } else if (node instanceof Grammar.Slice slice) {
            Budget.checkInterrupt();
            if (slice.page() instanceof ViewPage view) {
                visitView(view, view.start() + slice.offset(), (int) slice.length(), offset);
            } else {
                feedAt(slice.page().bytes(), slice.offset(), (int) slice.length(), offset);
            }
        }
    }

    private void visitView(ViewPage view, int from, int length, long offset) throws IOException {
        LineLayout layout = view.layout();
        for (int entry = layout.find(from), at = from; at < from + length && !isStopped(); entry++) {
            int end = Math.min(from + length, layout.textStart(entry + 1));
            long here = offset + at - from;
            if (layout.kind(entry) == LineLayout.NOTE) {
                feedAt(layout.notes(), layout.noteStart(entry) + at - layout.textStart(entry), end - at, here);
            } else if (isAmongResidues()) {
                int symbols = layout.symbolsBefore(entry, end);
                contig.mark(here, isAtLineStart(), MARK_SPACING);
                contig.lengthen(symbols - layout.symbolsBefore(entry, at));
                resumeRecord(symbols == layout.symbolsBefore(entry, end - 1));
            } else {
                feedAt(view.bytes(), at - view.start(), end - at, here);
            }
            at = end;
        }
    }

    private void feedAt(byte[] bytes, int from, int length, long offset) throws IOException {
        origin = offset - from;
        feed(bytes, from, from + length);
    }

    @Override
    void beginRecord(String name) {
        contig = new Contig(name, text);
    }

    @Override
    void residues(byte[] bytes, int from, int to) {
        contig.mark(origin + from, false, MARK_SPACING);
        contig.lengthen(to - from);
    }

    @Override
    void endRecord() throws IOException {
        sink.accept(contig);
    }
}
