package dev.refrain.internal.job.sequence;

import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;

/** Judges from all of a text's residues whether it is protein. */
final class AlphabetCensus extends LayoutScanner {
    /** A text is protein if over one in so many of its residues is a letter that only amino acids use. */
    private static final int PROTEIN_SHARE = 20;

    private static final String ONLY_AMINO_ACIDS = "EFIJLOPQZ";

    /** Gaps are not counted, nor is X, which masks either alphabet. */
    private static final String NUCLEOTIDES = "ACGTURYKMSWBDHVN";

    private final long[] counts = new long[128];
    private boolean skipsSymbols = true;
    private boolean skipped;

    private AlphabetCensus() {}

    static boolean isProtein(Grammar text) throws IOException {
        // A volume of nucleotides has no amino acid among its symbols, so they count only if something else has one.
        AlphabetCensus census = new AlphabetCensus();
        census.scanOne(text);
        if (census.skipped && census.count(ONLY_AMINO_ACIDS) > 0) {
            census = new AlphabetCensus();
            census.skipsSymbols = false;
            census.scanOne(text);
        }
        long aminoAcids = census.count(ONLY_AMINO_ACIDS);
        return aminoAcids * PROTEIN_SHARE > aminoAcids + census.count(NUCLEOTIDES);
    }

    private long count(String letters) {
        long total = 0;
        for (int at = 0; at < letters.length(); at++) {
            total += counts[letters.charAt(at)] + counts[Character.toLowerCase(letters.charAt(at))];
        }
        return total;
    }

    @Override
    void walk(Grammar text) throws IOException {
        if (skipsSymbols) {
            super.walk(text);
        } else {
            feed(text, 0);
        }
    }

    @Override
    void unreadResidues(ViewPage view, int first, int count, long offset) throws IOException {
        if (view.alphabet() == ResidueAlphabet.DNA) {
            skipped = true;
        } else {
            residues(view.letters(first, count), 0, count);
        }
    }

    @Override
    void residues(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            counts[bytes[at]]++;
        }
    }

    @Override
    void beginRecord(String name) {}

    @Override
    void endRecord() {}
}
