package dev.refrain.internal.job.sequence;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;

/**
 * A scanner that decodes no base. Where a text is a view of a FASTA volume, edited or not, its lines of sequence are
 * counted from the layout. Everywhere else it is read.
 */
abstract class LayoutScanner extends FastaScanner {
    /** The offset in the text of index 0 of the array being fed. */
    private long origin;

    /** Takes the number of residues in some lines of a FASTA volume, which start at an offset of the text. */
    abstract void unreadResidues(long offset, int count);

    /** The offset in the text of a byte given to {@link #residues}. */
    final long offsetOf(int index) {
        return origin + index;
    }

    @Override
    void walk(Grammar text) throws IOException {
        visit(text, 0);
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
                unreadResidues(here, symbols - layout.symbolsBefore(entry, at));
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
}
