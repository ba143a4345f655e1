package dev.refrain.internal.job.sequence;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.IOException;

/**
 * A scanner that decodes no base. Where a text is a view of a FASTA volume, edited or not, its lines of sequence are
 * counted from the layout. Everywhere else it is read.
 */
abstract class LayoutScanner extends FastaScanner {
    /** Takes residues that are {@code count} of a view's symbols, from {@code first}, at an offset of the text. */
    abstract void unreadResidues(ViewPage view, int first, int count, long offset) throws IOException;

    /** Takes a range of a stored volume. One that can have no views is only read, since opening it may cost more. */
    void visitDeferred(Grammar.Deferred deferred, long offset) throws IOException {
        if (deferred.source() instanceof VolumeSource source
                && Codecs.PAGE_KINDS.of(source.volume().header().codec()) != null) {
            feed(deferred, offset);
        } else {
            visit(deferred.resolve(), offset);
        }
    }

    @Override
    void walk(Grammar text) throws IOException {
        visit(text, 0);
    }

    final void visit(Grammar node, long offset) throws IOException {
        if (isStopped()) {
            return;
        }
        if (node instanceof Grammar.Pair pair) {
            visit(pair.left(), offset);
            visit(pair.right(), offset + pair.left().length());
        } else if (node instanceof Grammar.Deferred deferred) {
            visitDeferred(deferred, offset);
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
                int first = layout.symbolsBefore(entry, at);
                int symbols = layout.symbolsBefore(entry, end);
                unreadResidues(view, first, symbols - first, here);
                resumeRecord(symbols == layout.symbolsBefore(entry, end - 1));
            } else {
                feedAt(view.bytes(), at - view.start(), end - at, here);
            }
            at = end;
        }
    }
}
