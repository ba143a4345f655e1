package dev.refrain.internal.job.sequence;

import dev.refrain.internal.codec.fasta.names.NameFilter;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the records of FASTA texts, or those with some names. */
public final class ContigFinder extends LayoutScanner {
    private static final int MARK_SPACING = 1 << 13;

    /** Takes each record once it has ended. */
    public interface Sink {
        void accept(Contig contig) throws IOException;
    }

    private final Sink sink;
    private final @Nullable Set<String> wanted;
    private final List<NameFilter.Key> keys = new ArrayList<>();
    private Grammar text = Grammar.EMPTY;
    private int textIndex = -1;
    private @Nullable Contig contig;

    private ContigFinder(@Nullable Set<String> wanted, Sink sink) {
        this.wanted = wanted;
        this.sink = sink;
        for (String name : wanted == null ? Set.<String>of() : wanted) {
            keys.add(new NameFilter.Key(name));
        }
    }

    /** Reports the records of the texts in order. A record ends with its text, and texts that are not FASTA have none. */
    public static void find(List<Grammar> texts, Sink sink) throws IOException {
        new ContigFinder(null, sink).scan(texts);
    }

    /** As {@link #find(List, Sink)}, for the records that have one of some names. */
    static void find(List<Grammar> texts, Set<String> names, Sink sink) throws IOException {
        new ContigFinder(names, sink).scan(texts);
    }

    /** Whether nothing but blanks and comments comes before a text's first header, or its end. */
    public static boolean startsAsFasta(Grammar text) throws IOException {
        FirstHeader scanner = new FirstHeader();
        scanner.scanOne(text);
        return !scanner.isForeign();
    }

    @Override
    void walk(Grammar whole) throws IOException {
        text = whole;
        textIndex++;
        super.walk(whole);
    }

    /** Passes over the stretches that lie wholly in the text, and that their filter says have no wanted name. */
    @Override
    void visitDeferred(Grammar.Deferred deferred, long offset) throws IOException {
        NameFilter filter = wanted == null ? null : filterOf(deferred);
        if (filter == null) {
            super.visitDeferred(deferred, offset);
            return;
        }
        long first = deferred.offset();
        long end = first + deferred.length();
        while (!isStopped() && filter.next() && filter.start() < end) {
            long from = Math.max(filter.start(), first);
            long to = Math.min(filter.end(), end);
            if (from == filter.start() && to == filter.end() && canPassOver(filter, offset + to - first)) {
                resumeRecord(true);
            } else if (from < to) {
                super.visitDeferred((Grammar.Deferred) deferred.slice(from - first, to - first), offset + from - first);
            }
        }
    }

    private boolean canPassOver(NameFilter stretch, long end) throws IOException {
        if (!isAtLineStart() || !(stretch.endsLine() || end == text.length())) {
            return false;
        }
        if (stretch.startsRecord()) {
            endRecord();
        } else if (contig != null || !isAmongResidues()) {
            return false;
        }
        return !stretch.mayHold(keys);
    }

    private static @Nullable NameFilter filterOf(Grammar.Deferred deferred) throws IOException {
        if (deferred.source() instanceof VolumeSource source) {
            byte[] side = source.volume().side(SidePart.RECORD_NAMES);
            return side == null ? null : new NameFilter(side, source.length());
        }
        return null;
    }

    @Override
    void beginRecord(String name) {
        contig = wanted == null || wanted.contains(name) ? new Contig(name, text, textIndex) : null;
    }

    @Override
    void residues(byte[] bytes, int from, int to) {
        if (contig != null) {
            contig.mark(offsetOf(from), false, MARK_SPACING);
            contig.lengthen(to - from);
        }
    }

    @Override
    void unreadResidues(ViewPage view, int first, int count, long offset) {
        if (contig != null) {
            contig.mark(offset, isAtLineStart(), MARK_SPACING);
            contig.lengthen(count);
        }
    }

    @Override
    void endRecord() throws IOException {
        if (contig != null) {
            sink.accept(contig);
            contig = null;
        }
    }

    private static final class FirstHeader extends LayoutScanner {
        @Override
        void visitDeferred(Grammar.Deferred deferred, long offset) throws IOException {
            NameFilter filter = offset == 0 && deferred.offset() == 0 ? filterOf(deferred) : null;
            if (filter != null && filter.next() && filter.startsRecord()) {
                stop();
            } else {
                super.visitDeferred(deferred, offset);
            }
        }

        @Override
        void beginRecord(String name) {
            stop();
        }

        @Override
        void residues(byte[] bytes, int from, int to) {}

        @Override
        void unreadResidues(ViewPage view, int first, int count, long offset) {}

        @Override
        void endRecord() {}
    }
}
