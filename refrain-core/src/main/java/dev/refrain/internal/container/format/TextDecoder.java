package dev.refrain.internal.container.format;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The verified text of a sequence of volumes. {@link #transferTo} takes the codecs' fast path always; reads take it
 * for a volume whose text fits a buffer, and go through the grammar of a longer one.
 */
public final class TextDecoder extends InputStream {
    private static final int MAX_BUFFERED_TEXT = 1 << 28;
    private static final int WINDOW = 1 << 18;

    private final VolumeSequence volumes;
    private final Budget budget;
    private final long maxOutput;
    private long promised;
    private boolean ended;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    /** What the buffer has not yet taken of a long volume, and the check that it passes through. */
    private Grammar rest = Grammar.EMPTY;

    private @Nullable CheckedText check;

    public TextDecoder(VolumeSequence volumes, Budget budget, long maxOutput) {
        this.volumes = volumes;
        this.budget = budget;
        this.maxOutput = maxOutput;
    }

    /** Refuses a text known to reach {@code length} bytes. */
    public static void requireWithin(long length, long maxOutput) throws LimitExceededException {
        if (Long.compareUnsigned(length, maxOutput) > 0) {
            throw new LimitExceededException(
                    "the text has at least " + Long.toUnsignedString(length) + " bytes, over the limit of " + maxOutput,
                    LimitExceededException.Limit.OUTPUT,
                    length < 0 ? Long.MAX_VALUE : length,
                    maxOutput);
        }
    }

    @Override
    public int read() throws IOException {
        return fill() ? buffer.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(target, offset, count);
        return count;
    }

    @Override
    public int available() {
        return buffer.remaining();
    }

    @Override
    public long transferTo(OutputStream out) throws IOException {
        long total = 0;
        while ((buffer.hasRemaining() || check != null) && fill()) {
            out.write(buffer.array(), buffer.position(), buffer.remaining());
            total += buffer.remaining();
            buffer.position(buffer.limit());
        }
        buffer = ByteBuffer.allocate(0);
        for (long length = decodeNext(out); length >= 0; length = decodeNext(out)) {
            total += length;
        }
        return total;
    }

    /** A method of its own, so that no variable keeps one volume in memory while the next is read. */
    private long decodeNext(OutputStream out) throws IOException {
        Volume volume = nextVolume();
        if (volume == null) {
            return -1;
        }
        Codecs.decode(volume, out, budget);
        return volume.header().length();
    }

    private boolean fill() throws IOException {
        while (!buffer.hasRemaining()) {
            if (check != null) {
                slide(check);
            } else if (!beginVolume()) {
                return false;
            }
        }
        return true;
    }

    private boolean beginVolume() throws IOException {
        buffer = ByteBuffer.allocate(0);
        Volume volume = nextVolume();
        if (volume == null) {
            return false;
        }
        long length = volume.header().length();
        if (length <= Math.min(MAX_BUFFERED_TEXT, budget.usableMemory() / 8)) {
            TextBuffer text = new TextBuffer((int) length);
            Codecs.decode(volume, text, budget);
            buffer = ByteBuffer.wrap(text.bytes());
        } else {
            rest = Codecs.open(volume, new Cache(budget.usableMemory() / 4), budget);
            check = new CheckedText(volume.header(), OutputStream.nullOutputStream());
            buffer = ByteBuffer.allocate(WINDOW).limit(0);
        }
        return true;
    }

    private void slide(CheckedText checked) throws IOException {
        int count = (int) Math.min(WINDOW, rest.length());
        rest.read(0, buffer.array(), 0, count);
        checked.write(buffer.array(), 0, count);
        rest = rest.slice(count, rest.length());
        if (rest.length() == 0) {
            checked.finish();
            check = null;
        }
        buffer.position(0).limit(count);
    }

    private @Nullable Volume nextVolume() throws IOException {
        Volume volume = ended ? null : volumes.next();
        ended = volume == null;
        if (volume != null) {
            promised += volume.header().length();
            requireWithin(promised, maxOutput);
        }
        return volume;
    }
}
