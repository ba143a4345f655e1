package dev.refrain.internal.container.format;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The verified text of a sequence of volumes, decoded as it is asked for. Other threads decode the pages of the next
 * few volumes meanwhile. For one thread.
 */
public final class TextDecoder extends InputStream {
    /** A volume that has been taken from the sequence, and the work that was started on it. */
    private record Waiting(Volume volume, long heapBytes, Workers.@Nullable Task<Boolean> preload) {}

    /** A smaller volume is decoded in the time that it takes to hand it to a thread. */
    private static final int LEAST_PRELOADED_BYTES = 1 << 14;

    private final VolumeSequence volumes;
    private final Budget budget;
    private final long maxOutput;
    private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private long promised;
    private boolean ended;

    /** What went wrong beyond the waiting volumes, to be thrown once their text has been given. */
    private @Nullable IOException failure;

    private @Nullable TextCursor cursor;
    private ByteBuffer stretch = ByteBuffer.allocate(0);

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
        return fill() ? stretch.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, stretch.remaining());
        stretch.get(target, offset, count);
        return count;
    }

    @Override
    public int available() {
        return stretch.remaining();
    }

    @Override
    public long transferTo(OutputStream out) throws IOException {
        long total = 0;
        while (fill()) {
            out.write(stretch.array(), stretch.arrayOffset() + stretch.position(), stretch.remaining());
            total += stretch.remaining();
            stretch.position(stretch.limit());
            if (waiting.isEmpty() && !ended && !volumes.isReady()) {
                // The writer of a live pipe is waited for next, and whoever reads this text should not wait too.
                out.flush();
            }
        }
        return total;
    }

    /** Gives up the work that was started ahead, and closes the sequence. */
    @Override
    public void close() throws IOException {
        for (Waiting next : waiting) {
            if (next.preload() != null) {
                next.preload().abandon();
            }
        }
        waiting.clear();
        ended = true;
        endVolume();
        volumes.close();
    }

    private boolean fill() throws IOException {
        while (!stretch.hasRemaining()) {
            ByteBuffer next = cursor == null ? null : cursor.next();
            if (next != null) {
                stretch = next;
            } else if (!beginVolume()) {
                return false;
            }
        }
        return true;
    }

    private void endVolume() {
        stretch = ByteBuffer.allocate(0);
        if (cursor != null) {
            cursor.close();
            cursor = null;
        }
    }

    private boolean beginVolume() throws IOException {
        endVolume();
        lookAhead();
        Waiting next = waiting.poll();
        if (next == null) {
            volumes.close();
            if (failure != null) {
                throw failure;
            }
            return false;
        }
        waitingBytes -= next.heapBytes();
        cursor = Codecs.cursor(next.volume(), budget);
        return true;
    }

    private void lookAhead() {
        try {
            while (!ended && (waiting.isEmpty() || (hasRoom() && volumes.isReady()))) {
                Volume volume = volumes.next();
                ended = volume == null;
                if (volume != null) {
                    promised += volume.header().length();
                    requireWithin(promised, maxOutput);
                    enqueue(volume);
                }
            }
        } catch (IOException e) {
            failure = e;
            ended = true;
        }
    }

    /** A volume whose codec decodes nothing ahead may be large, and the next would only wait in memory beside it. */
    private boolean hasRoom() {
        return budget.threads() > 1
                && waiting.size() <= budget.threads()
                && waitingBytes < budget.usable(Budget.Share.READ_AHEAD) / 2;
    }

    private void enqueue(Volume volume) throws IOException {
        VolumeCodec codec = Codecs.of(volume.header().codec());
        long stored = volume.partBytes();
        long pageBytes = codec.preloadBytes(volume, budget);
        waitingBytes += stored + pageBytes;
        Workers.Task<Boolean> preload = null;
        if (!waiting.isEmpty()
                && pageBytes >= LEAST_PRELOADED_BYTES
                && waitingBytes <= budget.usable(Budget.Share.READ_AHEAD)) {
            // A failure is dropped here: the reader meets it again when it comes to the volume.
            preload = Workers.start(budget, new Callable<Boolean>() {
                @Override
                public Boolean call() throws IOException {
                    codec.preload(volume, budget);
                    return true;
                }
            });
        }
        waiting.add(new Waiting(volume, stored + pageBytes, preload));
    }
}
