package dev.refrain.internal.codec.copy;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the cheapest chain of copies among overlapping matches. A copy is worth what the phrase book would have spent
 * on its bytes, so a log, whose phrases are cheap, keeps only very long ones.
 */
final class CopyChooser {
    /** How many earlier matches are tried as the one before each. */
    private static final int LOOK_BACK = 12;

    /** A chain this many bits behind the best is given up. */
    private static final int HOPELESS_BITS = 64;

    /** A copy also cuts the phrases at both of its ends. */
    private static final double CUT_BITS = 12;

    /** A copy after a long gap is no edit but a lone repeat, which the phrase book codes well and learns from. */
    private static final int LONG_GAP = 200;

    private static final double LONE_BITS = 500;

    /** A match, with the best chain that ends in it. */
    private static final class Link implements Comparable<Link> {
        final long start;
        final long end;
        final long distance;
        /** The chain's bits over what it saves: the lower the better. */
        double loss;

        @Nullable
        Link before;

        RecentDistances recent;

        Link(long start, long end, long distance, RecentDistances recent) {
            this.start = start;
            this.end = end;
            this.distance = distance;
            this.recent = recent;
        }

        @Override
        public int compareTo(Link other) {
            return Long.compare(end, other.end);
        }
    }

    private final List<Link> matches = new ArrayList<>();
    private RecentDistances recent = new RecentDistances();
    private double loneBits;
    private long chosenEnd;

    /** For a text that starts at a position. */
    CopyChooser(long start) {
        this.chosenEnd = start;
    }

    /** Offers a match that starts no sooner than the end of the copies already chosen. */
    void offer(long start, long end, long distance) {
        matches.add(new Link(start, end, distance, recent));
    }

    /** The best chain of the matches offered, if a literal costs {@code byteBits}. In haste, a lone repeat is as good as any. */
    Copies choose(double byteBits, boolean inHaste) {
        loneBits = inHaste ? 0 : LONE_BITS;
        matches.sort(null);
        Link origin = new Link(chosenEnd, chosenEnd, recent.get(0), recent);
        Link best = origin;
        List<Link> kept = new ArrayList<>();
        List<Link> bestSoFar = new ArrayList<>();
        for (Link match : matches) {
            match.loss = Double.MAX_VALUE;
            for (int index = kept.size() - 1; index >= Math.max(0, kept.size() - LOOK_BACK); index--) {
                follow(kept.get(index), match, byteBits);
            }
            // A long match may pass over many short ones: try also the best chain that leaves it whole.
            int whole = lastEndingBy(kept, match.start);
            follow(whole < 0 ? origin : bestSoFar.get(whole), match, byteBits);
            if (match.loss < best.loss + HOPELESS_BITS) {
                match.recent = match.recent.after(match.distance);
                best = match.loss < best.loss ? match : best;
                kept.add(match);
                bestSoFar.add(best);
            }
        }
        matches.clear();
        recent = best.recent;
        List<Link> chain = new ArrayList<>();
        for (Link link = best; link.before != null; link = link.before) {
            chain.add(link);
        }
        Copies copies = new Copies();
        for (int i = chain.size() - 1; i >= 0; i--) {
            Link link = chain.get(i);
            copies.append(Math.max(link.start, chosenEnd), link.end, link.distance);
            chosenEnd = link.end;
        }
        return copies;
    }

    private static int lastEndingBy(List<Link> links, long position) {
        int low = 0;
        for (int high = links.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (links.get(middle).end <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    private void follow(Link before, Link match, double byteBits) {
        long gap = Math.max(0, match.start - before.end);
        long length = match.end - before.end - gap;
        if (length <= 0) {
            return;
        }
        double bits = 0;
        if (gap > 0 || match.distance != before.distance) {
            bits = CopyCoder.distanceBits(before.recent, gap, match.distance) + 3 + bitLength(length);
            bits += gap == 0 ? 2 : 3 + bitLength(gap) + CUT_BITS + (gap > LONG_GAP ? loneBits : 0);
        }
        // Past this any copy pays, and larger savings would round the small ones away.
        double loss = before.loss + bits - byteBits * Math.min(length, 1L << 30);
        if (loss < match.loss) {
            match.loss = loss;
            match.before = before;
            match.recent = before.recent;
        }
    }
}
