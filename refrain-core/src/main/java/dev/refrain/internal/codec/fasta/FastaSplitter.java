package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.Spelling;
import dev.refrain.internal.codec.fasta.write.SequenceEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Splits blocks of text, whatever they hold, into layout, spelling and symbols. */
final class FastaSplitter {
    /** So many symbols in a row are sequence even on a line that holds other things. */
    static final int SEQUENCE_RUN = 24;

    private final ResidueAlphabet alphabet;
    private final SequenceEncoder sequence;
    private final byte[] symbols = new byte[FastaSniffer.BLOCK];
    private LineLayout layout;
    private Spelling spelling;
    private int held;
    private boolean inHeader;

    /** Continues a section, which may be empty. */
    FastaSplitter(ResidueAlphabet alphabet, SequenceEncoder sequence, LineLayout layout, Spelling spelling) {
        this.alphabet = alphabet;
        this.sequence = sequence;
        this.layout = layout;
        this.spelling = spelling;
    }

    LineLayout layout() {
        return layout;
    }

    Spelling spelling() {
        return spelling;
    }

    /** Whether the section should end here. Each mark leaves room for two more blocks under the format's cap. */
    boolean isSectionFull() {
        return layout.textLength() > FastaLimits.SECTION_TEXT - 2 * FastaSniffer.BLOCK
                || layout.count() > FastaLimits.SECTION_ENTRIES / 4
                || layout.noteLength() > FastaLimits.SECTION_NOTES / 2
                || spelling.toggleCount() > FastaLimits.SECTION_TOGGLES / 4;
    }

    void startSection() {
        layout = new LineLayout();
        spelling = new Spelling(alphabet);
    }

    /** Takes a block of at most {@link FastaSniffer#BLOCK} bytes, from {@code from} to before {@code length}. */
    void split(byte[] text, int from, int length) throws IOException {
        ByteBuffer words = Nucleotides.words(text);
        for (int at = from; at < length; ) {
            if (text[at] == '>' && !inHeader) {
                handOver();
                sequence.startRecord();
                inHeader = true;
            }
            if (inHeader || !startsLine(text, at, length)) {
                int end = inHeader ? endOfLine(text, at, length) : endOfStray(alphabet, text, at, length);
                layout.addNote(text, at, end - at);
                inHeader &= text[end - 1] != '\n';
                at = end;
            } else {
                int width = spelling.fold(text, at, length, layout.symbolCount(), symbols, held);
                int ending = ending(text, at + width, length);
                layout.addLine(ending, width);
                held += width;
                at += width + ending;
                if (ending != LineLayout.UNENDED && spelling.isPlain()) {
                    at = takeLinesAlike(text, words, at, length, ending, width);
                }
            }
        }
        handOver();
    }

    /** The fast path: takes the lines that hold only upper-case bases and are shaped like the last. */
    private int takeLinesAlike(byte[] text, ByteBuffer words, int from, int length, int ending, int width) {
        int at = from;
        while (Nucleotides.endOfBases(words, at, length) == at + width && ending(text, at + width, length) == ending) {
            System.arraycopy(text, at, symbols, held, width);
            held += width;
            at += width + ending;
        }
        if (at > from) {
            layout.addLines(ending, width, (at - from) / (width + ending));
        }
        return at;
    }

    private void handOver() throws IOException {
        sequence.append(symbols, held);
        held = 0;
    }

    /** Whether a line of symbols, which may be empty, starts here, as against a word that happens to begin with some. */
    private boolean startsLine(byte[] text, int at, int length) {
        int end = alphabet.endOfSymbols(text, at, Math.min(length, at + SEQUENCE_RUN));
        return end == at + SEQUENCE_RUN || end == length || ending(text, end, length) != LineLayout.UNENDED;
    }

    private static int ending(byte[] text, int at, int length) {
        if (at < length && text[at] == '\n') {
            return LineLayout.LF;
        }
        return at + 1 < length && text[at] == '\r' && text[at + 1] == '\n' ? LineLayout.CR_LF : LineLayout.UNENDED;
    }

    /** Where in a block a section or a volume had best end: at a header, or else at a line's start, or else at once. */
    static int cut(byte[] text, int from, int length) {
        int lineStart = from;
        for (int at = from + 1; at < length; at++) {
            if (text[at - 1] == '\n') {
                if (text[at] == '>') {
                    return at;
                }
                lineStart = lineStart == from ? at : lineStart;
            }
        }
        return lineStart;
    }

    /** The offset after the next LF, or {@code length}. */
    static int endOfLine(byte[] text, int from, int length) {
        int at = from;
        while (at < length - 1 && text[at] != '\n') {
            at++;
        }
        return at + 1;
    }

    /** Bytes that are neither header nor sequence end with their line, or where a header or sequence starts. */
    static int endOfStray(ResidueAlphabet alphabet, byte[] text, int from, int length) {
        int run = 0;
        for (int at = from; at < length; at++) {
            run = alphabet.symbolOf(text[at]) == 0 ? 0 : run + 1;
            if (text[at] == '\n' || run == SEQUENCE_RUN) {
                return at + 1 - run;
            }
            if (text[at] == '>') {
                return at;
            }
        }
        return length;
    }
}
