package dev.refrain.internal.codec.copy;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a block's matches: from its anchors in text that is at hand, from its far keys anywhere in the archive, and close
 * to where each long match stopped. Every match is compared with its source byte by byte.
 */
final class CopyMatcher {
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

    /** Where a match with old text stops for good, this much of what follows there is indexed closely. */
    private static final int STUDIED_BYTES = 1 << 17;

    /** Old text is decoded for a lone far key only while that has mostly led to matches this long. */
    private static final int REWARDING_MATCH = 1 << 11;

    private static final int MAX_CREDIT = 16;
    private static final int AGREEING_DISTANCE = 1 << 20;

    private final SlidingWindow window;
    private final SourceText sources;
    private final CopyChooser chooser;
    private final Anchors anchors = new Anchors();
    private final Anchors oldAnchors = new Anchors();
    private final AnchorIndex index;
    private final FarIndex farIndex;
    private final VersionTrack track = new VersionTrack();
    private final LiteralCost literalCost = new LiteralCost();
    private final int[] seeds = new int[1 << SEED_BITS];
    private byte[] old = new byte[2 * RESUME_REACH];

    /** The latest matches, so that each is extended once however many anchors it holds. */
    private final long[] knownDistances = new long[1 << KNOWN_BITS];

    private final int[] knownEnds = new int[1 << KNOWN_BITS];
    private CopyEffort effort = CopyEffort.of(4);
    private int blockStart;
    private int leastLength;

    /** The match that reaches farthest among those worth resuming. */
    private int leadEnd;

    private long leadDistance;
    private int leadLength;
    private boolean leadResumed;

    private long studiedFrom;
    private long studiedTo;
    private int credit = MAX_CREDIT;
    private long lastFarDistance;

    CopyMatcher(SlidingWindow window, SourceText sources, CopyChooser chooser, FarIndex farIndex, int indexBits) {
        this.window = window;
        this.sources = sources;
        this.chooser = chooser;
        this.farIndex = farIndex;
        this.index = new AnchorIndex(indexBits);
    }

    double byteBits() {
        return literalCost.byteBits();
    }

    /** Indexes earlier text: by all anchors if {@code sparseness} is low, and by far keys if there are {@code keys}. */
    void study(long from, long to, int sparseness, @Nullable FarKeys keys) throws IOException {
        if (old.length < Math.min(to - from, STUDIED_BYTES) + FarIndex.KEYED_BYTES) {
            old = new byte[STUDIED_BYTES + FarIndex.KEYED_BYTES];
        }
        for (long start = from; start < to; start += STUDIED_BYTES) {
            Budget.checkInterrupt();
            int before = (int) Math.min(FarIndex.KEYED_BYTES, sources.readableBefore(start));
            int count = before + (int) Math.min(STUDIED_BYTES, to - start);
            sources.read(start - before, old, count);
            oldAnchors.find(old, 0, count, sparseness);
            for (int i = 0; i < oldAnchors.count; i++) {
                int at = oldAnchors.places[i];
                if (at > before) {
                    index.visit(oldAnchors.hashes[i], start - before + at);
                    long key = keys == null ? FarIndex.NO_KEY : farIndex.keyAt(old, at, oldAnchors.hashes[i]);
                    if (keys != null && key != FarIndex.NO_KEY) {
                        farIndex.visit(key, start - before + at);
                        keys.add(key, start - before + at);
                    }
                }
            }
        }
    }

    /** Offers the chooser the matches of the window's bytes from {@code from} on, and adds their far keys. */
    void match(int from, CopyEffort wanted, FarKeys keys) throws IOException {
        effort = wanted;
        anchors.find(window.bytes, from, window.size, effort.sparseness());
        Arrays.fill(knownEnds, 0);
        blockStart = from;
        leastLength = (int) (LEAST_BITS / effort.worth(byteBits()));
        leadEnd = from;
        leadLength = 0;
        leadResumed = leadDistance == 0;
        if (leadDistance != 0) {
            tryMatch(from, leadDistance, 1, BACKWARD_REACH);
        }
        tryTrack(from);
        for (int i = 0; i < anchors.count; i++) {
            visit(anchors.places[i], anchors.hashes[i], keys);
        }
        resumeBefore(window.size);
    }

    private void visit(int at, long hash, FarKeys keys) throws IOException {
        if (at > leadEnd) {
            resumeBefore(at);
        }
        if (at > leadEnd && Anchors.isSparse(hash)) {
            tryTrack(at - 1);
        }
        long key = farIndex.keyAt(window.bytes, at, hash);
        if (key != FarIndex.NO_KEY) {
            keys.add(key, window.base + at);
            visitFar(at, farIndex.visit(key, window.base + at));
        }
        boolean deepInLead = at <= leadEnd && leadLength >= LONG_MATCH && at > leadEnd - leadLength + LONG_MATCH / 2;
        if (deepInLead && leadDistance > window.size) {
            // The next version of a text that outruns the window is found by its far keys.
            return;
        }
        index.visit(hash, window.base + at);
        if (deepInLead) {
            return;
        }
        if (index.last != 0) {
            tryAnchored(at, index.last);
            if (index.first != index.last) {
                tryAnchored(at, index.first);
            }
        }
        if (at > leadEnd || leadLength < LONG_MATCH) {
            literalCost.sample(hash);
        }
    }

    private void tryTrack(int at) throws IOException {
        long distance = track.distance();
        if (distance != 0 && (distance != leadDistance || at > leadEnd)) {
            int least = Math.max(leastLength, LEAST_LEAD);
            if (tryMatch(at, distance, least, at - Math.min(at, leadEnd) + BACKWARD_REACH) < least) {
                track.miss();
            }
        }
    }

    private void tryAnchored(int at, long source) throws IOException {
        boolean isStudied = source > studiedFrom && source <= studiedTo;
        boolean atHand = isStudied || source > sources.warmFrom();
        if (atHand && source < window.base + at) {
            int least = isStudied ? Math.min(LONG_MATCH, effort.leastAnchored()) : effort.leastAnchored();
            tryMatch(at - 1, window.base + at - source, Math.max(leastLength, least), BACKWARD_REACH);
        }
    }

    private void visitFar(int at, long source) throws IOException {
        long distance = window.base + at - source;
        // Inside a match only a later version of its source is of interest, which will differ less from what follows.
        if (source == 0 || (at <= leadEnd && (leadDistance <= window.size || distance >= leadDistance))) {
            return;
        }
        boolean agrees = Math.abs(distance - lastFarDistance) < AGREEING_DISTANCE;
        lastFarDistance = distance;
        int least = Math.max(leastLength, effort.leastAnchored());
        boolean isFree = source > sources.warmFrom() || agrees;
        if (!isFree && credit == 0) {
            return;
        }
        int uncoveredFrom = leadEnd;
        boolean rewarding = tryMatch(at - 1, distance, least, at) >= REWARDING_MATCH;
        credit = isFree ? credit : Math.min(MAX_CREDIT, credit + (rewarding ? 1 : -1));
        if (rewarding && leadDistance == distance && distance > window.size) {
            matchBefore(uncoveredFrom, leadEnd - leadLength, distance);
        }
    }

    /** A far key comes late: the edited text before its match is sought among what lies before the match's source. */
    private void matchBefore(int from, int to, long distance) throws IOException {
        if (to - from < LONG_MATCH) {
            return;
        }
        long sourceEnd = window.base + to - distance;
        studiedFrom = sourceEnd - Math.min(2L * (to - from), sources.readableBefore(sourceEnd));
        studiedTo = sourceEnd;
        study(studiedFrom, studiedTo, effort.sparseness(), null);
        for (int i = 0; i < anchors.count && anchors.places[i] <= to; i++) {
            long source = anchors.places[i] > from ? index.last(anchors.hashes[i]) : 0;
            if (source > studiedFrom && source <= studiedTo) {
                tryMatch(anchors.places[i] - 1, window.base + anchors.places[i] - source, leastLength, to);
            }
        }
    }

    private void resumeBefore(int at) throws IOException {
        while (!leadResumed && leadEnd < at) {
            leadResumed = true;
            long sourceEnd = window.base + leadEnd - leadDistance;
            resume(leadEnd, leadDistance);
            // Short repeats from afar are everywhere in a large tree, and what follows them is seldom repeated too.
            if (leadResumed && leadDistance > window.size && track.isNear(leadDistance)) {
                studyAfter(sourceEnd);
            }
        }
    }

    private void studyAfter(long address) throws IOException {
        if (address < studiedFrom || address > studiedTo) {
            studiedFrom = address;
            studiedTo = address;
        }
        long end = address + Math.min(STUDIED_BYTES, sources.readableFrom(address));
        if (end > studiedTo) {
            study(studiedTo, end, effort.sparseness(), null);
            studiedTo = end;
        }
    }

    /** Looks for the text after an edit in the source after it, by strings too short to hold an anchor. */
    private void resume(int end, long distance) throws IOException {
        if (distance <= end) {
            int sourceEnd = end - (int) distance;
            int to = Math.min(end - SEED_BYTES, sourceEnd + RESUME_REACH);
            resume(end, window.bytes, Math.max(0, sourceEnd - RESUME_REACH / 8), sourceEnd, to, distance);
            return;
        }
        long sourceEnd = window.base + end - distance;
        int before = (int) Math.min(RESUME_REACH / 8, sources.readableBefore(sourceEnd));
        int after = (int) Math.min(RESUME_REACH + SEED_BYTES, sources.readableFrom(sourceEnd));
        sources.read(sourceEnd - before, old, before + after);
        resume(end, old, 0, before, before + (int) Math.min(after, distance) - SEED_BYTES, distance);
    }

    /** The source stopped at {@code stop} in its array, where seeds may start from {@code from} up to {@code to}. */
    private void resume(int end, byte[] source, int from, int stop, int to, long distance) throws IOException {
        byte[] bytes = window.bytes;
        for (int at = to; at >= from; at--) {
            seeds[seed(source, at)] = at;
        }
        int limit = Math.min(window.size - SEED_BYTES, end + RESUME_REACH);
        for (int at = end; at < limit && (leadResumed || leadLength < LONG_MATCH); at++) {
            int seed = seed(bytes, at);
            int level = stop + at - end;
            if ((source == bytes || level <= to) && bytes[at] == source[level] && seed == seed(source, level)) {
                tryMatch(at, distance, leastLength, BACKWARD_REACH);
            }
            int found = seeds[seed];
            if (found >= from && found <= to && source[found] == bytes[at]) {
                tryMatch(at, distance + level - found, leastLength, BACKWARD_REACH);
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

    /** Returns the length of the match, if it is new. */
    private int tryMatch(int at, long distance, int least, int backwardReach) throws IOException {
        int slot = (int) ((distance * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - KNOWN_BITS));
        if (knownDistances[slot] == distance && knownEnds[slot] > at) {
            return 0;
        }
        int end = at + window.matchAfter(at, distance);
        if (end == at) {
            return 0;
        }
        knownDistances[slot] = distance;
        knownEnds[slot] = end;
        int start = at - window.matchBefore(at, distance, Math.max(blockStart, at - backwardReach));
        if (end - start < least) {
            return end - start;
        }
        chooser.offer(window.base + start, window.base + end, distance);
        if (distance > window.size && end - start >= REWARDING_MATCH) {
            track.vote(distance, end - start);
        }
        // A far lead is dear to find again, so any match that may carry it on does.
        int leastLead = distance > window.size
                ? LEAST_LEAD / 2
                : Math.max(Math.max(LEAST_LEAD, effort.leastAnchored()), 4 * leastLength);
        boolean nearer = end == leadEnd && distance < leadDistance && leadDistance > window.size;
        if ((end > leadEnd || nearer) && end - start >= leastLead) {
            leadEnd = end;
            leadDistance = distance;
            leadLength = end - start;
            leadResumed = false;
        }
        return end - start;
    }
}
