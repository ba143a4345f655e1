package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.BulkInput;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.container.format.VolumeSequence;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text's bytes from start to end. Runs of whole volumes are decoded in bulk, ahead on other threads, and verified
 * against their checksums; the rest is read through the grammar. For one thread.
 */
public final class TextStream extends BulkInput {
    /** A shorter run, unless it is all of the text, is not worth starting a decoder for. */
    private static final long MIN_RUN_BYTES = 1 << 18;

    private final Grammar text;
    private final List<Piece> pieces;
    private final Budget budget;
    private int nextPiece;
    private long position;

    // The end of the run or other stretch that is being given, and the run's decoder.
    private long end;
    private @Nullable TextDecoder decoder;

    public TextStream(Grammar text, Budget budget) {
        this.text = text;
        this.budget = budget;
        List<Piece> all = Piece.allOf(text);
        pieces = all == null ? List.of() : all;
        end = all == null ? text.length() : 0;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        // A decoder is read to its end, where it verifies the last volume.
        int count = decoder == null ? -1 : decoder.read(target, offset, length);
        if (count < 0) {
            if (position == end && !beginStretch()) {
                return -1;
            }
            if (decoder != null) {
                count = decoder.read(target, offset, length);
            } else {
                count = (int) Math.min(length, end - position);
                text.read(position, target, offset, count);
            }
        }
        position += count;
        return count;
    }

    @Override
    public long transferTo(OutputStream out) throws IOException {
        long from = position;
        do {
            if (decoder != null) {
                decoder.transferTo(out);
            } else {
                text.slice(position, end).writeTo(out);
            }
            position = end;
        } while (beginStretch());
        return position - from;
    }

    @Override
    public void close() throws IOException {
        if (decoder != null) {
            decoder.close();
            decoder = null;
        }
    }

    private boolean beginStretch() throws IOException {
        close();
        if (nextPiece == pieces.size()) {
            return false;
        }
        int first = nextPiece++;
        boolean whole = pieces.get(first).isWholeVolume();
        while (whole && nextPiece < pieces.size() && pieces.get(nextPiece).follows(pieces.get(nextPiece - 1))) {
            nextPiece++;
        }
        end = pieces.get(nextPiece - 1).end();
        if (whole && end - position >= Math.min(MIN_RUN_BYTES, text.length())) {
            decoder = new TextDecoder(new Run(pieces.subList(first, nextPiece).iterator()), budget, Long.MAX_VALUE);
        }
        return true;
    }

    private record Run(Iterator<Piece> pieces) implements VolumeSequence {
        @Override
        public @Nullable Volume next() throws IOException {
            return pieces.hasNext()
                    ? Objects.requireNonNull(pieces.next().source()).volume()
                    : null;
        }
    }
}
