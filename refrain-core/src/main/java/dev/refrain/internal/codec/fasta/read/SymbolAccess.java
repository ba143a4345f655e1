package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.model.grammar.Cache;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads any range of a sequence. Reads are traced, which touches only what they need, until tracing has cost as much as
 * replaying the script up to the range would. From then on a replay serves them for as long as the cache keeps it. So a
 * few reads stay in place, and a scan or a long chain of copies takes linear time. Thread-safe.
 */
final class SymbolAccess implements SymbolReader {
    /** A step of tracing takes about as long as replaying this many copied symbols, or decoding this many new bases. */
    private static final int COPIED_PER_STEP = 128;

    private static final int NEW_PER_STEP = 4;
    private static final int FREE_STEPS = 1 << 12;
    private static final int MAX_STEPS_WITHOUT_REPLAY = 1 << 26;

    private final FastaVolume volume;
    private final int hops;
    private final boolean replayFits;
    private final Cache.Entry<ScriptReplay[]> replay;
    private final AtomicLong stepsSinceReplay = new AtomicLong();

    /** The range that the replay held when it was last used. */
    private volatile long replayStart;

    private volatile long replayEnd;

    SymbolAccess(FastaVolume volume, int hops) {
        this.hops = hops;
        this.volume = volume;
        this.replayFits = ScriptReplay.heapBytes(volume) <= volume.budget().usableMemory() / 3;
        this.replay = new ReplayEntry();
    }

    @Override
    public void read(long position, byte[] target, int count) throws IOException {
        long end = position + count;
        if (replayEnd > 0 && replay.peek() == null) {
            // The cache has dropped the replay, and a new one has to be earned again.
            replayStart = 0;
            replayEnd = 0;
        }
        boolean replayed = position >= replayStart && end <= replayEnd;
        if (!replayed) {
            CopyTracer tracer = new CopyTracer(volume, hops, target, count);
            boolean traced = tracer.read(position, replayFits ? allowance(position, end) : MAX_STEPS_WITHOUT_REPLAY);
            stepsSinceReplay.addAndGet(tracer.steps());
            if (traced) {
                return;
            }
        }
        if (!replayFits) {
            volume.budget().requireMemory(3 * ScriptReplay.heapBytes(volume), "reading this FASTA volume");
        }
        readByReplay(position, target, count);
    }

    /** The steps that tracing may still take; negative if a replay is cheaper already. */
    private long allowance(long position, long end) {
        long from = position >= replayStart ? Math.min(replayEnd, end) : 0;
        if (from > 0 && end - from <= 2 * (end - position)) {
            return -1;
        }
        SizeTable script = volume.directory().script();
        long bases = script.start(script.find(end - 1) + 1, FastaDirectory.NEW_BASES)
                - script.start(script.find(from), FastaDirectory.NEW_BASES);
        long replaying = (end - from) / COPIED_PER_STEP + Math.min(bases, end - from) / NEW_PER_STEP;
        return FREE_STEPS + replaying - stepsSinceReplay.get();
    }

    private synchronized void readByReplay(long position, byte[] target, int count) throws IOException {
        ScriptReplay[] holder = replay.get();
        if (position < holder[0].start()) {
            holder[0] = new ScriptReplay(volume, hops);
        }
        long before = holder[0].end();
        holder[0].read(position, target, count);
        replayStart = holder[0].start();
        replayEnd = holder[0].end();
        if (replayEnd > before) {
            stepsSinceReplay.set(0);
        }
    }

    /** Holds the replay in an array of one, so that it can be begun again. */
    private final class ReplayEntry extends Cache.Entry<ScriptReplay[]> {
        ReplayEntry() {
            super(volume.cache());
        }

        @Override
        protected ScriptReplay[] load() throws IOException {
            return new ScriptReplay[] {new ScriptReplay(volume, hops)};
        }

        @Override
        protected long weigh(ScriptReplay[] loaded) {
            return ScriptReplay.heapBytes(volume);
        }
    }
}
