package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;

/** Judges whether a block of text is better served by the FASTA model than by general pages. */
public final class FastaSniffer {
    /** Text is judged and split in blocks of this size, so that the sizes of the writes change nothing. */
    public static final int BLOCK = 1 << 16;

    /** How much of a file {@link #beginsFile} is worth showing. */
    public static final int START_BYTES = 1 << 14;

    /** A prime that is no common line length, with or without its ending. */
    private static final int SAMPLE_STEP = 113;

    private static final int SAMPLE_RUN = 8;
    private static final int LEAST_PROTEIN_LEVEL = 3;

    private FastaSniffer() {}

    /** Whether a block is for the FASTA model at a level. It is too slow on protein for the quickest levels. */
    public static boolean isSequences(byte[] text, int length, int level) {
        return isNucleotides(text, length) || (level >= LEAST_PROTEIN_LEVEL && isProtein(text, length));
    }

    /** Whether the FASTA model is for a file that starts with these bytes. */
    public static boolean beginsFile(byte[] start) {
        return hasHeader(start, start.length) && (isNucleotides(start, start.length) || isProtein(start, start.length));
    }

    /** Whether the block is records of amino acids, and very little else. General pages serve alignments better. */
    static boolean isProtein(byte[] text, int length) {
        if (!hasSequenceLines(ResidueAlphabet.PROTEIN, text, length)) {
            return false;
        }
        Residues residues = new Residues(text, length);
        return residues.headers > 0 && residues.areAminoAcids() && residues.others <= residues.aminoAcids / 16;
    }

    /** Whether the block is mostly lines of nucleotides, with headers and very little else. */
    public static boolean isNucleotides(byte[] text, int length) {
        if (length == BLOCK && hasFewRuns(text)) {
            return false;
        }
        return ((length == BLOCK && isNearlyAllSymbols(text)) || hasSequenceLines(ResidueAlphabet.DNA, text, length))
                && hasFewAmbiguities(text, length)
                && !(hasManyGaps(text, length) && new Residues(text, length).areAminoAcids());
    }

    /** A sample settles most blocks of other text, whose words are seldom spelt in symbols alone. */
    private static boolean hasFewRuns(byte[] text) {
        int runs = 0;
        for (int from = 0; from < BLOCK - SAMPLE_RUN; from += 2 * SAMPLE_STEP) {
            int at = from;
            while (at < from + SAMPLE_RUN
                    && (ResidueAlphabet.DNA.symbolOf(text[at]) != 0 || text[at] == '\n' || text[at] == '\r')) {
                at++;
            }
            runs += (at - from) / SAMPLE_RUN;
        }
        return runs < BLOCK / (2 * SAMPLE_STEP) / 16;
    }

    /** A sample settles most blocks of a genome. */
    private static boolean isNearlyAllSymbols(byte[] text) {
        int symbols = 0;
        for (int at = 0; at < BLOCK; at += SAMPLE_STEP) {
            symbols += ResidueAlphabet.DNA.symbolOf(text[at]) == 0 ? 0 : 1;
        }
        return symbols > BLOCK / SAMPLE_STEP * 15 / 16;
    }

    private static boolean hasSequenceLines(ResidueAlphabet alphabet, byte[] text, int length) {
        int sequence = 0;
        int stray = 0;
        for (int at = 0; at < length && stray <= length / 8; ) {
            int end = alphabet.endOfSymbols(text, at, length);
            if (end == length || text[end] == '\n' || text[end] == '\r') {
                end = Math.min(end + 1, length);
                sequence += end - at;
            } else if (end - at >= FastaSplitter.SEQUENCE_RUN) {
                sequence += end - at;
            } else if (text[at] == '>') {
                end = FastaSplitter.endOfLine(text, at, length);
            } else {
                end = FastaSplitter.endOfStray(alphabet, text, at, length);
                if (end < length && text[end] == '>' && text[end - 1] != '\n') {
                    // Not a header, but perhaps one of FASTQ's quality scores.
                    end = FastaSplitter.endOfLine(text, end, length);
                }
                stray += end - at;
            }
            at = end;
        }
        return stray <= length / 8 && sequence > length / 4;
    }

    /** Ambiguity codes cost a piece each, unless they stand in runs. */
    private static boolean hasFewAmbiguities(byte[] text, int length) {
        int bases = 0;
        int others = 0;
        int step = 1 + SAMPLE_STEP * length / (BLOCK + 1);
        for (int at = 0; at + 2 < length; at += step) {
            byte symbol = ResidueAlphabet.DNA.symbolOf(text[at]);
            if (symbol != 0
                    && ResidueAlphabet.DNA.symbolOf(text[at + 1]) != 0
                    && ResidueAlphabet.DNA.symbolOf(text[at + 2]) != 0) {
                if (Nucleotides.isBase(symbol) || text[at] == text[at + 1]) {
                    bases++;
                } else {
                    others++;
                }
            }
        }
        return others <= bases / 4;
    }

    /** Among many gaps, the few letters that show an alignment to be of proteins pass for stray bytes. */
    private static boolean hasManyGaps(byte[] text, int length) {
        int gaps = 0;
        for (int at = 0; at < length; at += SAMPLE_STEP) {
            gaps += text[at] == '-' || text[at] == '.' ? 1 : 0;
        }
        return gaps > length / SAMPLE_STEP / 4;
    }

    /** Whether the block holds what may be a header's first byte. */
    public static boolean hasHeader(byte[] text, int length) {
        for (int at = 0; at < length; at++) {
            if (text[at] == '>') {
                return true;
            }
        }
        return false;
    }

    /** Counts what a block holds outside its headers. */
    private static final class Residues {
        private int headers;
        private int aminoAcids;
        private int others;

        /** The amino acids whose letters are no nucleotide's. */
        private int telling;

        Residues(byte[] text, int length) {
            for (int at = 0; at < length; at++) {
                byte symbol = ResidueAlphabet.PROTEIN.symbolOf(text[at]);
                if (text[at] == '>') {
                    headers++;
                    at = FastaSplitter.endOfLine(text, at, length) - 1;
                } else if (ResidueAlphabet.PROTEIN.isCoded(symbol)) {
                    aminoAcids++;
                    telling += ResidueAlphabet.DNA.symbolOf(symbol) == 0 ? 1 : 0;
                } else {
                    others += symbol == 0 ? 0 : 1;
                }
            }
        }

        boolean areAminoAcids() {
            return telling > aminoAcids / 20;
        }
    }
}
