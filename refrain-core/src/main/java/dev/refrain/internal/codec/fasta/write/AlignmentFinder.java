package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.Overlap;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the alignments that a chunk might be copied from. Seeds are looked up and indexed only where the longest known
 * match breaks off. So a rare variant leads to the few earlier genomes that share it, however many there are in all,
 * and the index grows with what is new rather than with the text.
 */
final class AlignmentFinder {
    private static final int CELL_BITS = 3;
    private static final int CARRIED_DIAGONALS = 3;
    private static final int KNOWN_BITS = 12;
    private static final int MAX_QUOTA = 1 << 16;
    private static final int VOTES_FOR_QUOTA = 3;
    private static final int MAX_VOTES = 8;

    /** Copied stretches are indexed sparsely, so that they can be found after their source has left the window. */
    private static final int REFRESH_PERIOD = 1 << 12;

    private final AlignmentEffort effort;
    private final SeedIndex index;
    private final Aligner aligner;
    private final @Nullable FarFinder far;
    private final byte[] chunk;
    private final ExactMatches matches;
    private final SeedSampler seeds;
    private final long[] found;

    /** For each cell of the chunk, the furthest end of a match that starts in the cell before. */
    private final int[] furthest = new int[(SequenceEncoder.CHUNK >> CELL_BITS) + 2];

    /** The diagonals aligned lately, by hash, and the position up to which each was. */
    private final long[] knownDiagonals = new long[1 << KNOWN_BITS];

    private final long[] knownEnds = new long[1 << KNOWN_BITS];
    private final long[] votedDiagonals = new long[1 << KNOWN_BITS];
    private final long[] lastVotes = new long[1 << KNOWN_BITS];
    private final int[] votes = new int[1 << KNOWN_BITS];
    private long chunkStart;
    private int chunkLength;
    private int quota;
    private int farMatches;
    private int covered;
    private int coveredCell;

    AlignmentFinder(
            AlignmentEffort effort,
            SeedIndex index,
            Aligner aligner,
            @Nullable FarFinder far,
            byte[] chunk,
            ExactMatches matches) {
        this.effort = effort;
        this.index = index;
        this.aligner = aligner;
        this.far = far;
        this.chunk = chunk;
        this.matches = matches;
        this.seeds = new SeedSampler(chunk, effort);
        this.found = new long[effort.ways()];
    }

    /** The less alike the sequences are, by the matches that the last chunk used, the more matches are gathered. */
    void find(long start, int length, long[] recent, int lastUsed) throws IOException {
        quota = Math.max(effort.matchQuota(), Math.min(4 * (effort.ways() - 1) * lastUsed, MAX_QUOTA));
        chunkStart = start;
        chunkLength = length;
        covered = 0;
        coveredCell = 0;
        matches.truncate(0);
        aligner.startChunk(length);
        Arrays.fill(furthest, 0, (length >> CELL_BITS) + 2, 0);
        if (far != null) {
            far.find(start, length, recent);
            cover(0);
        }
        farMatches = matches.count();
        for (int rank = 0; rank < Math.min(effort.ways(), CARRIED_DIAGONALS); rank++) {
            if (!Diagonal.isFar(recent[rank])) {
                align(recent[rank], 0, 0);
            }
        }
        int seed = effort.seedLength();
        for (int at = 0; at + seed <= length; ) {
            int reached = coveredAt(at);
            if (reached - seed >= at) {
                refresh(at, reached - seed);
                at = reached - seed + 1;
            } else if (!effort.alphabet().isCoded(chunk[at])) {
                at += Math.max(Overlap.after(chunk, at, chunk, at + 1, length - at - 1) - seed / 2, 0);
            }
            int end = Math.min(at + seed, length - seed + 1);
            lookUpAndIndexSeeds(at, end);
            at = Math.max(end, at + 1);
        }
    }

    /** Indexes the seeds that start from {@code from} to before {@code to} in a chunk that is not to be parsed. */
    void index(long start, int length, int from, int to) {
        chunkStart = start;
        indexSeeds(from, Math.min(to, length - effort.seedLength() + 1));
    }

    /** As {@link #index}, for the sparse sample of a copied stretch. */
    void indexSparsely(long start, int length) {
        chunkStart = start;
        refresh(0, length - effort.seedLength());
    }

    private void refresh(int from, int to) {
        int width = 2 * effort.seedSpacing();
        // The phase varies, so that genomes of one length do not all put the same seeds in.
        int phase = (int) ((chunkStart * 0x9E3779B97F4A7C15L) >>> 40) & (REFRESH_PERIOD - 1);
        for (int at = from + ((phase - from) & (REFRESH_PERIOD - 1)); at + width <= to; at += REFRESH_PERIOD) {
            indexSeeds(at, at + width);
        }
    }

    /** The furthest end of the known matches that start at or before about {@code at}. */
    private int coveredAt(int at) {
        for (; coveredCell <= at >> CELL_BITS; coveredCell++) {
            covered = Math.max(covered, furthest[coveredCell]);
        }
        return covered;
    }

    private void indexSeeds(int from, int to) {
        int count = seeds.sample(from, to);
        for (int seed = 0; seed < count; seed++) {
            index.add(seeds.key(seed), chunkStart + seeds.start(seed));
        }
    }

    private void lookUpAndIndexSeeds(int from, int to) throws IOException {
        int count = seeds.sample(from, to);
        for (int seed = 0; seed < count; seed++) {
            lookUp(seeds.key(seed), seeds.start(seed));
            index.add(seeds.key(seed), chunkStart + seeds.start(seed));
        }
    }

    private void lookUp(int key, int at) throws IOException {
        long position = chunkStart + at;
        int seed = effort.seedLength();
        int count = index.find(key, position, found);
        // Half of the quota is for the chunk's start, and the rest is released along it.
        long allowed = (long) quota * (chunkLength + at) / (2L * chunkLength);
        for (int i = 0; i < count; i++) {
            boolean reverse = (found[i] & 1) != 0;
            long diagonal = Diagonal.of(position, (found[i] >> 1) + (reverse ? seed - 1 : 0), reverse);
            int support = vote(diagonal, position);
            if (matches.count() - farMatches <= allowed * support / VOTES_FOR_QUOTA || coveredAt(at) + seed <= at) {
                align(diagonal, at, seed - 2);
            }
        }
    }

    /** Counts the separate breaks at which a diagonal has come up. A close relative comes up at many. */
    private int vote(long diagonal, long position) {
        int slot = slot(diagonal);
        if (votedDiagonals[slot] != diagonal || lastVotes[slot] < chunkStart) {
            votedDiagonals[slot] = diagonal;
            votes[slot] = 0;
        } else if (position - lastVotes[slot] < effort.seedLength()) {
            return votes[slot];
        }
        lastVotes[slot] = position;
        votes[slot] = Math.min(votes[slot] + 1, MAX_VOTES);
        return votes[slot];
    }

    private static int slot(long diagonal) {
        return (int) ((diagonal * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - KNOWN_BITS));
    }

    private void align(long diagonal, int anchor, int least) throws IOException {
        int slot = slot(diagonal);
        int floor = knownDiagonals[slot] == diagonal ? (int) Math.max(knownEnds[slot] - chunkStart, 0) : 0;
        if (floor > anchor) {
            return;
        }
        int first = matches.count();
        aligner.align(diagonal, anchor, floor, least);
        if (matches.count() > first) {
            cover(first);
            knownDiagonals[slot] = diagonal;
            knownEnds[slot] = chunkStart + matches.end(matches.count() - 1);
        }
    }

    /** Notes what the matches from {@code first} on cover. */
    private void cover(int first) {
        for (int match = first; match < matches.count(); match++) {
            int cell = (matches.start(match) + (1 << CELL_BITS) - 1) >> CELL_BITS;
            if (cell < coveredCell) {
                covered = Math.max(covered, matches.end(match));
            } else {
                furthest[cell] = Math.max(furthest[cell], matches.end(match));
            }
        }
    }
}
