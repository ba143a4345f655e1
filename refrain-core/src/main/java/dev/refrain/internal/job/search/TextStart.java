package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.LineEnds;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the start of the text being searched whether it is binary, or in UTF-16. Both have zero bytes, so it
 * decodes nothing where summaries rule those out, nor again what the search has decoded. Not thread-safe.
 */
final class TextStart {
    /** A text is binary if it has a zero byte this early: GNU grep's first buffer. */
    static final int BINARY_BYTES = 96 << 10;

    private static final int SAMPLE_BYTES = 32;
    private static final int MIN_SAMPLE_BYTES = 6;

    private final Budget budget;
    private final boolean zeroEndsLines;
    private Grammar text = Grammar.EMPTY;
    private byte @Nullable [] sample;

    // What the summaries of the last volume asked about say.
    private @Nullable VolumeSearch zeros;
    private @Nullable VolumeSource asked;
    private boolean lacksZeros;

    TextStart(Regex regex, Budget budget) {
        this.budget = budget;
        zeroEndsLines = regex.terminator() == 0;
    }

    /** Begins on a text, which for a stream is empty. */
    void begin(Grammar next) {
        text = next;
        sample = null;
    }

    void see(LineBatch batch) {
        if (batch.from == 0 && batch.text != null) {
            int from = (int) -batch.textBase;
            sample = Arrays.copyOfRange(batch.text, from, from + (int) Math.min(SAMPLE_BYTES, batch.textEnd));
        }
    }

    boolean isBinary() throws IOException {
        return !zeroEndsLines && isBinary(readUnlessZeroFree(BINARY_BYTES));
    }

    boolean isBinary(byte[] start) {
        return !zeroEndsLines && new LineEnds(start, (byte) 0).next(0, start.length) < start.length;
    }

    /** By its byte-order mark, or because every other byte is zero. */
    boolean isUtf16() throws IOException {
        byte[] start = sample != null ? sample : readUnlessZeroFree(SAMPLE_BYTES);
        int mark = start.length < 2 ? 0 : (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
        if (mark == 0xFFFE || mark == 0xFEFF) {
            return true;
        }
        boolean alternates = !zeroEndsLines && start.length >= MIN_SAMPLE_BYTES;
        for (int i = 1; alternates && i < start.length; i++) {
            alternates = (start[i] == 0) != (start[i - 1] == 0);
        }
        return alternates;
    }

    private byte[] readUnlessZeroFree(int most) throws IOException {
        Grammar start = text.slice(0, Math.min(most, text.length()));
        List<Piece> pieces = Piece.allOf(start);
        boolean zeroFree = pieces != null;
        for (Piece piece : pieces == null ? List.<Piece>of() : pieces) {
            zeroFree = zeroFree && isZeroFree(piece.source());
        }
        byte[] bytes = new byte[zeroFree ? 0 : (int) start.length()];
        start.read(0, bytes, 0, bytes.length);
        return bytes;
    }

    private boolean isZeroFree(@Nullable VolumeSource volume) throws IOException {
        if (volume != null && volume != asked) {
            if (zeros == null) {
                zeros = new VolumeSearch(Regex.compile(List.of(new byte[1]), Regex.FIXED), false, budget);
            }
            lacksZeros = zeros.rulesOutRanges(new SearchedVolume(volume, budget));
            asked = volume;
        }
        return volume != null && lacksZeros;
    }
}
