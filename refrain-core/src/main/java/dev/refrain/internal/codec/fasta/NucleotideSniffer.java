package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.codec.fasta.part.Nucleotides;

/** Judges whether a block of text is better served by the FASTA model than by the phrase book. */
public final class NucleotideSniffer {
    /** Text is judged and split in blocks of this size, so that the sizes of the writes change nothing. */
    public static final int BLOCK = 1 << 16;

    /** A prime that is no common line length, with or without its ending. */
    private static final int SAMPLE_STEP = 113;

    private static final int SAMPLE_RUN = 8;

    private NucleotideSniffer() {}

    /** Whether the block is mostly lines of nucleotides, with headers and very little else. */
    public static boolean isNucleotides(byte[] text, int length) {
        if (length == BLOCK && hasFewRuns(text)) {
            return false;
        }
        return ((length == BLOCK && isNearlyAllSymbols(text)) || hasSequenceLines(text, length))
                && hasFewAmbiguities(text, length);
    }

    /** A sample settles most blocks of other text, whose words are seldom spelt in symbols alone. */
    private static boolean hasFewRuns(byte[] text) {
        int runs = 0;
        for (int from = 0; from < BLOCK - SAMPLE_RUN; from += 2 * SAMPLE_STEP) {
            int at = from;
            while (at < from + SAMPLE_RUN
                    && (Nucleotides.symbolOf(text[at]) != 0 || text[at] == '\n' || text[at] == '\r')) {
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
            symbols += Nucleotides.symbolOf(text[at]) == 0 ? 0 : 1;
        }
        return symbols > BLOCK / SAMPLE_STEP * 15 / 16;
    }

    private static boolean hasSequenceLines(byte[] text, int length) {
        int sequence = 0;
        int stray = 0;
        for (int at = 0; at < length && stray <= length / 8; ) {
            int end = Nucleotides.endOfSymbols(text, at, length);
            if (end == length || text[end] == '\n' || text[end] == '\r') {
                end = Math.min(end + 1, length);
                sequence += end - at;
            } else if (end - at >= FastaSplitter.SEQUENCE_RUN) {
                sequence += end - at;
            } else if (text[at] == '>') {
                end = FastaSplitter.endOfLine(text, at, length);
            } else {
                end = FastaSplitter.endOfStray(text, at, length);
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
            byte symbol = Nucleotides.symbolOf(text[at]);
            if (symbol != 0 && Nucleotides.symbolOf(text[at + 1]) != 0 && Nucleotides.symbolOf(text[at + 2]) != 0) {
                if (Nucleotides.isBase(symbol) || text[at] == text[at + 1]) {
                    bases++;
                } else {
                    others++;
                }
            }
        }
        return others <= bases / 4;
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
}
