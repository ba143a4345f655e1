package dev.refrain.internal.codec.copy;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.SidePart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits new text into copies and literals in one pass, a block at a time. */
public final class CopyFinder {
    public static final int BLOCK_BYTES = 1 << 19;

    /** An archive that stores no more than this is cheap enough to read, so its latest text is indexed closely. */
    private static final int SMALL_ARCHIVE_BYTES = 1 << 22;

    private static final int STUDIED_OF_SMALL_ARCHIVE = 48 << 20;

    /** In a larger one, so is the end of a last volume that stores no more than this. */
    private static final int SMALL_VOLUME_BYTES = 1 << 15;

    private static final int STUDIED_OF_SMALL_VOLUME = 1 << 20;

    /** A volume with more text than this for each stored byte, and than a few seconds' worth, is not read through. */
    private static final int VAST_RATIO = 1 << 16;

    private static final long VAST_LENGTH = 1L << 32;

    /** A copy after so many literals is no edit of a version, but a repeat among new lines. */
    private static final int LONE_GAP = 200;

    /** Copies of this mean length are those of a later version, whose size is in the few bytes between them. */
    private static final long VERSION_COPY_BYTES = 1 << 12;

    private final List<Earlier.Place> places = new ArrayList<>();
    private final SourceText sources;
    private final SlidingWindow window;
    private final CopyChooser chooser;
    private final FarIndex farIndex;
    private final CopyMatcher matcher;
    private FarKeys keys = new FarKeys();
    private boolean primed;
    private long storedBytes;
    private boolean seeksLongCopies;
    private long splitBytes;
    private long copiedBytes;

    /**
     * Starts after some earlier text.
     *
     * @param start the first address, where the earlier text ends unless there is none
     * @param resumed a first block that has been split already
     */
    public CopyFinder(Earlier earlier, long start, @Nullable SplitBlock resumed, Budget budget) throws IOException {
        for (Earlier.Place place : earlier.places()) {
            if (place.codec().sharesNodes()) {
                places.add(place);
            }
        }
        sources = new SourceText(earlier.text().concat(Earlier.hole(start - earlier.end())), places, budget);
        if (resumed != null) {
            sources.add(resumed);
        }
        long memory = budget.planned(Budget.Share.FINDING);
        window = new SlidingWindow(
                (int) Math.max(4 * BLOCK_BYTES, Math.min(Long.highestOneBit(memory / 3), 1 << 25)), sources);
        chooser = new CopyChooser(sources.end());
        farIndex = new FarIndex(Math.max(14, Math.min(26, bitLength(memory / 64) - 1)));
        matcher = new CopyMatcher(
                window, sources, chooser, farIndex, Math.max(16, Math.min(22, bitLength(memory / 64) - 1)));
    }

    /** About the heap that a finder comes to hold: its window, its indexes and the latest literals. */
    public static long heapBytes(long textBytes, Budget budget) {
        return Math.min(budget.planned(Budget.Share.FINDING), 144 << 20)
                + Math.min(textBytes, 2 * SourceText.generationBytes(budget));
    }

    /** Finds the copies of at most {@link #BLOCK_BYTES} that follow the text so far. The array must not change. */
    public SplitBlock split(byte[] text, CopyEffort effort) throws IOException {
        if (!primed) {
            primed = true;
            prime(effort.sparseness());
        }
        long start = sources.end();
        window.add(text);
        matcher.match(window.size - text.length, effort, keys);
        Copies copies = chooser.choose(effort.worth(matcher.byteBits()), effort.haste() > 0);
        if (effort.wholeLines()) {
            copies = inWholeLines(copies, text, start);
        }
        SplitBlock block = new SplitBlock(
                start, start + text.length, copies, literals(copies, text, start), keys, matcher.byteBits());
        keys = new FarKeys();
        seeksLongCopies = effort.wholeLines();
        splitBytes += text.length;
        copiedBytes += copies.copiedBytes();
        sources.add(block);
        return block;
    }

    /** The address up to which the archive must hold the text before {@link #forget}; -1 if there is room still. */
    public long toForget() {
        return sources.toForget(seeksLongCopies && 64 * copiedBytes < splitBytes);
    }

    /** What the earlier volumes store, once a block has been split. */
    public long earlierBytes() {
        return storedBytes;
    }

    /** Lets go of old literals, which are read from the archive from now on. */
    public void forget(Earlier archive) {
        sources.forget(archive.text());
    }

    /** Indexes the earlier text: from its anchors where it has any, and otherwise by reading it. */
    private void prime(int sparseness) throws IOException {
        long start = sources.warmFrom();
        long lastBytes = 0;
        for (Earlier.Place place : places) {
            lastBytes = place.volume().partBytes();
            storedBytes += lastBytes;
        }
        long studied = storedBytes <= SMALL_ARCHIVE_BYTES
                ? STUDIED_OF_SMALL_ARCHIVE
                : lastBytes <= SMALL_VOLUME_BYTES
                        ? Math.min(
                                STUDIED_OF_SMALL_VOLUME,
                                places.get(places.size() - 1).span())
                        : 0;
        long closelyFrom = Math.max(0, sources.end() - studied);
        enterAnchors(start, storedBytes <= SMALL_ARCHIVE_BYTES ? closelyFrom : start);
        FarKeys known = new FarKeys();
        for (Earlier.Place place : places) {
            matcher.study(Math.max(closelyFrom, place.address()), place.address() + place.span(), sparseness, known);
        }
        long resumedFrom = Math.max(start, sources.end() - VAST_LENGTH);
        matcher.study(resumedFrom, Math.max(start, closelyFrom), Anchors.SPARSE, keys);
        matcher.study(Math.max(start, closelyFrom), sources.end(), sparseness, keys);
        sources.markWarmFrom(storedBytes <= SMALL_ARCHIVE_BYTES ? 0 : closelyFrom);
    }

    /** Volumes without anchors are read, and the next volume stores their keys so that this is done only once. */
    private void enterAnchors(long start, long closelyFrom) throws IOException {
        List<byte @Nullable []> anchors = new ArrayList<>();
        long describedFrom = start;
        BitSet unknown = new BitSet();
        for (int index = places.size() - 1; index >= 0; index--) {
            Earlier.Place place = places.get(index);
            byte[] side = place.volume().side(SidePart.ANCHORS);
            anchors.add(side);
            if (side != null) {
                describedFrom = Math.min(describedFrom, place.address() - FarKeys.inheritedSpan(side));
            }
            unknown.set(index, place.address() < describedFrom && place.address() < closelyFrom);
        }
        long firstUnknown = start;
        long unknownBytes = 0;
        for (int index = 0; index < places.size(); index++) {
            Earlier.Place place = places.get(index);
            byte[] side = anchors.get(places.size() - 1 - index);
            long stored = place.volume().partBytes();
            if (side != null) {
                FarKeys.enter(side, place.address() + place.span(), farIndex);
            } else if (unknown.get(index) && (place.span() <= VAST_LENGTH || place.span() / VAST_RATIO <= stored)) {
                matcher.study(place.address(), place.address() + place.span(), Anchors.SPARSE, keys);
                firstUnknown = Math.min(firstUnknown, place.address());
                unknownBytes += stored;
            }
        }
        keys.inherit(start - firstUnknown, unknownBytes);
    }

    /** Gives the broken lines at the ends of lone copies back to the literals, whose records then stay whole. */
    static Copies inWholeLines(Copies copies, byte[] text, long start) {
        // With only whole lines copied, a search can use the page's summaries. That is worth some more literals.
        Copies strict = trimmed(copies, text, start, -1);
        long copied = copies.copiedBytes();
        long lost = copied - strict.copiedBytes();
        boolean likeVersions = copied > VERSION_COPY_BYTES * copies.count();
        boolean cheap = lost <= (text.length - copied) / 16 || (!likeVersions && lost <= copied / 3);
        return cheap ? strict : trimmed(copies, text, start, LONE_GAP);
    }

    /** Trims the ends that have more than {@code loneGap} literals beside them; with -1, all, and drops what has no line. */
    private static Copies trimmed(Copies copies, byte[] text, long start, int loneGap) {
        Copies whole = new Copies();
        for (int copy = 0; copy < copies.count(); copy++) {
            int from = (int) (copies.start(copy) - start);
            int to = (int) (copies.end(copy) - start);
            long gapBefore = copies.start(copy) - (copy == 0 ? start : copies.end(copy - 1));
            long gapAfter =
                    (copy + 1 < copies.count() ? copies.start(copy + 1) : start + text.length) - copies.end(copy);
            int first = from;
            while (gapBefore > loneGap && first > 0 && first < to && text[first - 1] != '\n') {
                first++;
            }
            int end = to;
            while (gapAfter > loneGap && end > first && text[end - 1] != '\n') {
                end--;
            }
            if (first < end) {
                whole.add(start + first, start + end, copies.distance(copy));
            } else if (loneGap >= 0) {
                // Inside one long line there is no border to keep.
                whole.add(start + from, start + to, copies.distance(copy));
            }
        }
        return whole;
    }

    static byte[] literals(Copies copies, byte[] text, long start) {
        if (copies.count() == 0) {
            return text;
        }
        byte[] rest = new byte[text.length - (int) copies.copiedBytes()];
        int filled = 0;
        for (int copy = 0, at = 0; copy <= copies.count(); copy++) {
            int to = copy < copies.count() ? (int) (copies.start(copy) - start) : text.length;
            System.arraycopy(text, at, rest, filled, to - at);
            filled += to - at;
            at = copy < copies.count() ? (int) (copies.end(copy) - start) : to;
        }
        return rest;
    }
}
