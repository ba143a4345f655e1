package dev.refrain.internal.codec.copy;

import java.io.IOException;
import java.util.Arrays;

/** Finds a block's matches: from its anchors at any distance, and close to where each long match stopped. */
final class Matcher {
    /** Anchors deep inside a match this long are not looked at. */
    private static final int LONG_MATCH = 256;

    private static final int SEED_BYTES = 8;
    private static final int SEED_BITS = 12;
    private static final int RESUME_REACH = 512;
    private static final int KNOWN_BITS = 5;
    private static final int BACKWARD_REACH = 1 << 12;
    private static final int LEAST_LEAD = 64;
    /** No copy is cheaper than this, so a match that would save less is not offered. */
    private static final int LEAST_BITS = 20;

    private final Window window;
    private final CopyChooser chooser;
    private final CopyEffort effort;
    private final Anchors anchors;
    private final AnchorIndex index;
    private final Novelty novelty = new Novelty();
    private final int[] seeds = new int[1 << SEED_BITS];

    /** The latest matches, so that each is extended once however many anchors it holds. */
    private final long[] knownDistances = new long[1 << KNOWN_BITS];

    private final int[] knownEnds = new int[1 << KNOWN_BITS];

    private int blockStart;
    private int leastLength;
    /** The match that reaches farthest among those worth resuming. */
    private int leadEnd;

    private long leadDistance;
    private int leadLength;
    private boolean leadResumed;

    Matcher(Window window, CopyChooser chooser, CopyEffort effort, int indexBits) {
        this.effort = effort;
        this.window = window;
        this.chooser = chooser;
        this.anchors = new Anchors(effort.sparseness());
        this.index = new AnchorIndex(indexBits);
    }

    double byteBits() {
        return novelty.byteBits();
    }

    /** Learns the window's bytes in a range without matching them. */
    void remember(int from, int to) {
        anchors.find(window.bytes, from, to);
        for (int i = 0; i < anchors.count; i++) {
            index.visit(anchors.hashes[i], window.base + anchors.places[i]);
        }
    }

    /** Has the chooser pick among the matches of the window's bytes from {@code from} on. */
    void match(int from) throws IOException {
        anchors.find(window.bytes, from, window.size);
        Arrays.fill(knownEnds, 0);
        blockStart = from;
        leastLength = (int) (LEAST_BITS / (byteBits() + effort.haste()));
        leadEnd = from;
        leadLength = 0;
        leadResumed = leadDistance == 0;
        if (leadDistance != 0) {
            tryMatch(from, leadDistance, 1);
        }
        for (int i = 0; i < anchors.count; i++) {
            visit(anchors.places[i], anchors.hashes[i]);
        }
        resumeBefore(window.size);
        chooser.choose(byteBits() + effort.haste());
    }

    private void visit(int at, long hash) throws IOException {
        long position = window.base + at;
        index.visit(hash, position);
        if (at > leadEnd) {
            resumeBefore(at);
        }
        if (at <= leadEnd && leadLength >= LONG_MATCH && at > leadEnd - leadLength + LONG_MATCH / 2) {
            return;
        }
        if (index.last != 0) {
            tryMatch(at - 1, position - index.last, Math.max(leastLength, effort.leastAnchored()));
            if (index.first != index.last) {
                tryMatch(at - 1, position - index.first, Math.max(leastLength, effort.leastAnchored()));
            }
        }
        if (at > leadEnd || leadLength < LONG_MATCH) {
            novelty.sample(hash);
        }
    }

    private void resumeBefore(int at) throws IOException {
        while (!leadResumed && leadEnd < at) {
            leadResumed = true;
            resume(leadEnd, leadDistance);
        }
    }

    /** Looks for the text after an edit in the source after it, by strings too short to hold an anchor. */
    private void resume(int end, long distance) throws IOException {
        byte[] bytes = window.bytes;
        int limit = Math.min(window.size - SEED_BYTES, end + RESUME_REACH);
        if (distance > end) {
            for (int skip = 1; skip <= 64 && end + skip < limit && leadResumed; skip *= 2) {
                tryMatch(end + skip, distance, leastLength);
            }
            return;
        }
        int sourceEnd = end - (int) distance;
        int from = Math.max(0, sourceEnd - RESUME_REACH / 8);
        int to = Math.min(end - SEED_BYTES, sourceEnd + RESUME_REACH);
        for (int at = to; at >= from; at--) {
            seeds[seed(bytes, at)] = at;
        }
        for (int at = end; at < limit && (leadResumed || leadLength < LONG_MATCH); at++) {
            int seed = seed(bytes, at);
            if (bytes[at] == bytes[at - (int) distance] && seed == seed(bytes, at - (int) distance)) {
                tryMatch(at, distance, leastLength);
            }
            int source = seeds[seed];
            if (source >= from && source <= to && bytes[source] == bytes[at]) {
                tryMatch(at, at - source, leastLength);
            }
        }
    }

    private static int seed(byte[] bytes, int at) {
        long word = 0;
        for (int i = 0; i < SEED_BYTES; i++) {
            word = word << 8 | (bytes[at + i] & 0xFF);
        }
        return (int) ((word * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SEED_BITS));
    }

    private void tryMatch(int at, long distance, int least) throws IOException {
        int slot = (int) ((distance * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - KNOWN_BITS));
        if (knownDistances[slot] == distance && knownEnds[slot] > at) {
            return;
        }
        int end = at + window.matchAfter(at, distance);
        if (end == at) {
            return;
        }
        knownDistances[slot] = distance;
        knownEnds[slot] = end;
        int start = at - window.matchBefore(at, distance, Math.max(blockStart, at - BACKWARD_REACH));
        if (end - start < least) {
            return;
        }
        chooser.offer(window.base + start, window.base + end, distance);
        if (end > leadEnd && end - start >= Math.max(Math.max(LEAST_LEAD, effort.leastAnchored()), 4 * leastLength)) {
            leadEnd = end;
            leadDistance = distance;
            leadLength = end - start;
            leadResumed = false;
        }
    }
}
