package dev.refrain.internal.job.sequence;

import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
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
    private Grammar text = Grammar.EMPTY;
    private int textIndex = -1;
    private @Nullable Contig contig;

    private ContigFinder(@Nullable Set<String> wanted, Sink sink) {
        this.wanted = wanted;
        this.sink = sink;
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
    void unreadResidues(long offset, int count) {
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
        void beginRecord(String name) {
            stop();
        }

        @Override
        void residues(byte[] bytes, int from, int to) {}

        @Override
        void unreadResidues(long offset, int count) {}

        @Override
        void endRecord() {}
    }
}
