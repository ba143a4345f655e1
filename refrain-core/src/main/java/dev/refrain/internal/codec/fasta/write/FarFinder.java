package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FarPosition;
import java.io.IOException;
import java.util.Arrays;

/**
 * Gathers a chunk's alignments with earlier volumes. Each starts from a diagonal that the last chunk used or from a
 * stored seed, and is followed in both directions across substitutions and indels.
 */
final class FarFinder {
    /** A shorter alignment saves little, and would make reading this volume depend on one more. */
    private static final int LEAST_SPAN = 512;

    /** Where exact matches are this long on average, only a closer relative is worth a look. */
    private static final int GOOD_MATCH = 128;

    /** A closer relative agrees exactly, around its seed, for so many times the average. */
    private static final int CLOSER = 3;

    private static final int CARRIED_DIAGONALS = 3;
    private static final int FAILURES_PER_WAY = 32;
    private static final int MAX_MATCHES = 1 << 16;
    private static final int ZONE_BITS = 8;

    private final FarSeedIndex index;
    private final FarWindow sources;
    private final Aligner aligner;
    private final IndelBridge bridge;
    private final byte[] chunk;
    private final ExactMatches matches;
    private final int maxFailures;
    private final FarSeed seed;
    private final FarSeed stored;
    private final byte[] cell = new byte[FarSeed.CELL];
    private final long[] found = new long[FarSeedIndex.WAYS];

    /** The stretches of this chunk that have been aligned, each on one diagonal, whether they were kept or not. */
    private final ExactMatches visited = new ExactMatches();

    /** For each zone of the chunk, the average exact match of the best alignment that covers its middle. */
    private final int[] quality = new int[(SequenceEncoder.CHUNK >> ZONE_BITS) + 1];

    private long chunkStart;
    private int chunkLength;
    private int failures;

    FarFinder(
            AlignmentEffort effort,
            FarSeedIndex index,
            FarWindow sources,
            Aligner aligner,
            byte[] chunk,
            ExactMatches matches) {
        this.seed = new FarSeed(effort.alphabet());
        this.stored = new FarSeed(effort.alphabet());
        this.index = index;
        this.sources = sources;
        this.aligner = aligner;
        this.bridge = new IndelBridge(effort.alphabet(), sources, chunk);
        this.chunk = chunk;
        this.matches = matches;
        this.maxFailures = FAILURES_PER_WAY * (1 + effort.ways());
    }

    void find(long start, int length, long[] recent) throws IOException {
        chunkStart = start;
        chunkLength = length;
        failures = 0;
        visited.truncate(0);
        Arrays.fill(quality, 0);
        bridge.startChunk(start, length);
        for (int rank = 0; rank < CARRIED_DIAGONALS; rank++) {
            // The diagonals before the last far one are mostly the same alignment, before its indels.
            if (Diagonal.isFar(recent[rank]) && (rank == 0 || quality[0] == 0)) {
                follow(recent[rank], 0, 0);
            }
        }
        for (int at = 0; hasRoom() && seed.find(chunk, at, length); at = seed.start() + 1) {
            int count = index.find(seed.key(), found);
            for (int way = 0; way < count; way++) {
                tryCell(found[way] & -2, (found[way] & 1) != 0);
            }
        }
    }

    private boolean hasRoom() {
        return failures < maxFailures && matches.count() < MAX_MATCHES;
    }

    private void tryCell(long cellStart, boolean relative) throws IOException {
        int at = seed.start();
        int known = quality[at >> ZONE_BITS];
        boolean unbeatable = known >= GOOD_MATCH && (!relative || known > chunkLength / CLOSER);
        if (unbeatable || leadsTo(at, cellStart)) {
            return;
        }
        int length = (int) Math.min(FarSeed.CELL, sources.lengthAround(cellStart) - FarPosition.offset(cellStart));
        sources.read(cellStart, cell, 0, length);
        if (!stored.find(cell, 0, length) || stored.key() != seed.key()) {
            failures++;
            return;
        }
        boolean reverse = stored.isReversed() != seed.isReversed();
        long source = cellStart + stored.start() + (reverse ? FarSeed.LENGTH - 1 : 0);
        follow(
                Diagonal.of(chunkStart + at, source, reverse),
                at,
                known >= GOOD_MATCH ? CLOSER * known : FarSeed.LENGTH);
    }

    /** Whether an alignment that has been made pairs a place with a cell. */
    private boolean leadsTo(int at, long cellStart) {
        for (int i = visited.count() - 1; i >= 0; i--) {
            if (at >= visited.start(i) && at < visited.end(i)) {
                long within = Diagonal.source(visited.diagonal(i), chunkStart + at) - cellStart;
                if (within >= 0 && within < FarSeed.CELL) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Aligns from an exact match of at least {@code least} symbols, which is 0 for a diagonal that is carried over. */
    private void follow(long diagonal, int anchor, int least) throws IOException {
        int first = matches.count();
        boolean aligned = align(diagonal, anchor, 0, least);
        if (!aligned && least > 0) {
            failures++;
            return;
        }
        int start = aligned ? matches.start(first) : anchor;
        int end = extendForwards(diagonal, start, aligned ? matches.end(matches.count() - 1) : anchor, least == 0);
        start = extendBackwards(diagonal, start, end);
        if (least > 0 && end - start < Math.min(LEAST_SPAN, chunkLength / 2)) {
            matches.truncate(first);
            failures++;
        }
        if (matches.count() > first) {
            rate(first, start, end);
        }
    }

    private int extendForwards(long from, int start, int firstEnd, boolean carried) throws IOException {
        int end = firstEnd;
        for (long diagonal = from; cross(diagonal, end, 1, carried || end - start >= LEAST_SPAN / 2); ) {
            diagonal = bridge.diagonal();
            if (!align(diagonal, bridge.anchor(), Math.max(end - IndelBridge.SHORT_RANGE, 0), IndelBridge.WORD)) {
                break;
            }
            end = matches.end(matches.count() - 1);
        }
        return end;
    }

    private int extendBackwards(long from, int firstStart, int end) throws IOException {
        int start = firstStart;
        for (long diagonal = from; cross(diagonal, start - 1, -1, end - start >= LEAST_SPAN / 2); ) {
            diagonal = bridge.diagonal();
            int first = matches.count();
            if (!align(diagonal, bridge.anchor(), 0, IndelBridge.WORD)) {
                break;
            }
            start = matches.start(first);
        }
        return start;
    }

    private boolean cross(long diagonal, int first, int step, boolean trusted) throws IOException {
        return bridge.cross(diagonal, first, step, IndelBridge.SHORT_RANGE)
                || (trusted && bridge.cross(diagonal, first, step, IndelBridge.LONG_RANGE));
    }

    /** Returns whether there were matches, which there are not where the diagonal has been aligned already. */
    private boolean align(long diagonal, int anchor, int floor, int least) throws IOException {
        for (int i = visited.count() - 1; i >= 0; i--) {
            if (visited.diagonal(i) == diagonal && anchor >= visited.start(i) && anchor < visited.end(i)) {
                return false;
            }
        }
        int first = matches.count();
        aligner.align(diagonal, anchor, floor, least);
        if (matches.count() == first) {
            return false;
        }
        visited.add(matches.start(first), matches.end(matches.count() - 1), diagonal);
        return true;
    }

    /** Notes how good an alignment is in the zones that its matches cover; it may have jumped over others. */
    private void rate(int first, int start, int end) {
        int average = Math.max((end - start) / (matches.count() - first), 1);
        int half = 1 << (ZONE_BITS - 1);
        for (int match = first; match < matches.count(); match++) {
            int last = (matches.end(match) - 1 - half) >> ZONE_BITS;
            for (int zone = (matches.start(match) + half - 1) >> ZONE_BITS; zone <= last; zone++) {
                quality[zone] = Math.max(quality[zone], average);
            }
        }
    }
}
