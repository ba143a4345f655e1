package dev.refrain.internal.job.sequence;

import dev.refrain.RefrainException;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a motif in the records of FASTA texts, across line ends and whatever the case. In nucleotides it is sought on
 * both strands and may hold IUPAC codes; in protein it is sought as it is.
 */
public final class MotifSearch extends FastaScanner {
    public static final int MAX_MOTIF = 1 << 17;

    private static final int BATCH = 1 << 14;

    /**
     * What to look for.
     *
     * @param letters the motif
     * @param mismatches how many residues of a hit may differ from it
     * @param literal whether an IUPAC code stands only for itself
     * @param protein whether the texts are protein; null to judge each by its residues
     */
    public record Query(String letters, int mismatches, boolean literal, @Nullable Boolean protein) {}

    /** Takes hits by record and then by start; of two at one place, the forward one comes first. */
    public interface Sink {
        /**
         * Returns whether to go on. {@code start} counts from 0 on the forward strand. The name holds bytes, as ISO
         * 8859-1.
         */
        boolean accept(String name, long start, boolean reverse) throws IOException;
    }

    /** Leaves the scan when the sink has had enough. */
    private static final class Declined extends IOException {}

    private final Query query;
    private final MotifMatcher forward;
    private final MotifMatcher reverse;
    private final MotifMatcher peptide;
    private final Sink sink;
    private final byte[] batch = new byte[BATCH];
    private int batchLength;
    private long searched;
    private boolean protein;
    private String name = "";
    private long hits;

    private MotifSearch(Query query, Sink sink) {
        byte[] motif = query.letters().getBytes(StandardCharsets.US_ASCII);
        MotifMatcher.Rule rule = query.literal() ? MotifMatcher.Rule.SAME_CODE : MotifMatcher.Rule.WITHIN_CODE;
        this.query = query;
        this.forward = new MotifMatcher(motif, rule, query.mismatches());
        this.reverse = new MotifMatcher(IupacCodes.reverseComplement(motif), rule, query.mismatches());
        this.peptide = new MotifMatcher(motif, MotifMatcher.Rule.SAME_LETTER, query.mismatches());
        this.sink = sink;
    }

    /** Reports hits, overlapping ones too, until the sink declines, and returns their number. */
    public static long find(List<Grammar> texts, Query query, Sink sink) throws IOException {
        String motif = query.letters();
        if (motif.isEmpty() || motif.length() > MAX_MOTIF) {
            throw new RefrainException("a motif has from 1 to " + MAX_MOTIF + " letters, not " + motif.length());
        }
        for (int at = 0; at < motif.length(); at++) {
            char folded = (char) (motif.charAt(at) | 0x20);
            if ((folded < 'a' || folded > 'z') && "-.*".indexOf(motif.charAt(at)) < 0) {
                throw new RefrainException("character " + (at + 1) + " of the motif is not a residue;"
                        + " a motif holds only letters, '-', '.' and '*'");
            }
        }
        MotifSearch search = new MotifSearch(query, sink);
        try {
            search.scan(texts);
        } catch (Declined expected) {
            // The hits so far are the result.
        }
        return search.hits;
    }

    @Override
    void walk(Grammar text) throws IOException {
        Boolean stated = query.protein();
        protein = stated != null ? stated : AlphabetCensus.isProtein(text);
        super.walk(text);
    }

    @Override
    void beginRecord(String recordName) {
        name = recordName;
        searched = 0;
        forward.reset();
        reverse.reset();
        peptide.reset();
    }

    @Override
    void residues(byte[] bytes, int from, int to) throws IOException {
        for (int at = from; at < to; ) {
            int step = Math.min(to - at, BATCH - batchLength);
            System.arraycopy(bytes, at, batch, batchLength, step);
            batchLength += step;
            at += step;
            if (batchLength == BATCH) {
                searchBatch();
            }
        }
    }

    @Override
    void endRecord() throws IOException {
        searchBatch();
    }

    private void searchBatch() throws IOException {
        MotifMatcher ahead = protein ? peptide : forward;
        int nextForward = ahead.nextMatch(batch, 0, batchLength);
        int nextReverse = protein ? batchLength : reverse.nextMatch(batch, 0, batchLength);
        while (Math.min(nextForward, nextReverse) < batchLength) {
            hits++;
            long start = searched
                    + Math.min(nextForward, nextReverse)
                    + 1
                    - query.letters().length();
            if (!sink.accept(name, start, nextReverse < nextForward)) {
                throw new Declined();
            }
            if (nextReverse < nextForward) {
                nextReverse = reverse.nextMatch(batch, nextReverse + 1, batchLength);
            } else {
                nextForward = ahead.nextMatch(batch, nextForward + 1, batchLength);
            }
        }
        searched += batchLength;
        batchLength = 0;
    }
}
