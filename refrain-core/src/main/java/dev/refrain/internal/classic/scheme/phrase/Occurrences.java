package dev.refrain.internal.classic.scheme.phrase;

import java.util.Arrays;

/**
 * Counts and covers the occurrences of one node's strings at a time: those that don't overlap, taken from the left.
 *
 * <p>A string with a short period can occur at nearly every position, and so can each of its hundreds of extensions.
 * Its occurrences are therefore held as arithmetic progressions, one for each periodic stretch of the text, and counting
 * them takes time by the stretches and the answer, not by the positions.
 */
public final class Occurrences {
    private final RepeatTree tree;
    private final Cover cover;

    /** By rank: no more bytes than this are uncovered. Spares most look-ups of positions that are long gone. */
    private final char[] freeBounds;

    private int node;
    private boolean uncoveredOnly;

    /** The step of the progressions, or 0 if the positions are listed one by one. */
    private int period;

    /** Ascending positions; with a period, the first and the last of each progression in turn. */
    private int[] positions = new int[16];

    /** Without a period, how many bytes are free at each position. */
    private char[] room = new char[16];

    private int size;

    public Occurrences(RepeatTree tree, Cover cover) {
        this.tree = tree;
        this.cover = cover;
        freeBounds = new char[tree.textLength()];
        Arrays.fill(freeBounds, Character.MAX_VALUE);
    }

    /** Turns to the uncovered occurrences of a node's strings of at least {@code shortest} bytes. */
    public void loadUncovered(int node, int shortest) {
        load(node, shortest, true);
    }

    /** Turns to a node's occurrences in the original text. */
    public void loadAll(int node) {
        load(node, tree.shortest(node), false);
    }

    private void load(int node, int shortest, boolean uncoveredOnly) {
        this.node = node;
        this.uncoveredOnly = uncoveredOnly;
        size = 0;
        period = usefulPeriod(shortest);
        if (period == 0 || !loadProgressions(shortest)) {
            period = 0;
            loadPositions(shortest);
        }
    }

    private void loadPositions(int shortest) {
        int longest = tree.longest(node);
        reserve(tree.end(node) - tree.begin(node));
        for (int rank = tree.begin(node), end = tree.end(node); rank < end; rank++) {
            if (!uncoveredOnly || (freeBounds[rank] >= shortest && free(rank, longest) >= shortest)) {
                positions[size++] = tree.position(rank);
            }
        }
        Arrays.sort(positions, 0, size);
        for (int i = 0; i < size; i++) {
            room[i] = (char) (uncoveredOnly ? cover.free(positions[i], longest) : longest);
        }
    }

    private int free(int rank, int most) {
        int free = cover.free(tree.position(rank), most);
        if (free < most) {
            freeBounds[rank] = (char) free;
        }
        return free;
    }

    /**
     * The distance from the occurrence at the middle rank to the next, if the two touch or overlap, as they do whenever
     * most do; otherwise 0. No occurrence lies between any two at that distance, since the string fixes what is there.
     */
    private int usefulPeriod(int length) {
        if (tree.end(node) - tree.begin(node) >= length) {
            int position = tree.position(middleRank(node));
            int most = Math.min(length, Math.max(tree.limit() - length, tree.limit() / 3));
            for (int step = 1; step <= most; step++) {
                if (tree.occursAt(node, position + step)) {
                    return step;
                }
            }
        }
        return 0;
    }

    private int middleRank(int of) {
        return (tree.begin(of) + tree.end(of)) >>> 1;
    }

    /**
     * Occurrences that are followed by another share a longer string, so their ranks are together, and each of the rest
     * ends a progression. Where that longer string is past the tree's limit, a prefix two periods long or more stands in.
     *
     * @return whether the progressions were few enough to be worth loading
     */
    private boolean loadProgressions(int length) {
        int prefixLength = Math.min(length, tree.limit() - period);
        int prefix = node;
        while (tree.longest(tree.parent(prefix)) >= prefixLength) {
            prefix = tree.parent(prefix);
        }
        if (!isFollowed(prefix, middleRank(prefix))) {
            return false;
        }
        int followedBegin = edgeOfFollowed(prefix, tree.begin(prefix) - 1);
        int followedEnd = edgeOfFollowed(prefix, tree.end(prefix)) + 1;
        int count = tree.end(prefix) - tree.begin(prefix) - (followedEnd - followedBegin);
        if (count > (tree.end(node) - tree.begin(node)) / 2) {
            return false;
        }
        reserve(2 * count);
        // The ends wait in the upper half, where the pairs that replace them cannot catch up with them.
        int ends = count;
        for (int rank = tree.begin(prefix); rank < followedBegin; rank++) {
            positions[ends++] = tree.position(rank);
        }
        for (int rank = followedEnd; rank < tree.end(prefix); rank++) {
            positions[ends++] = tree.position(rank);
        }
        Arrays.sort(positions, count, ends);
        for (int i = count; i < ends; i++) {
            int last = tree.occursAt(node, positions[i]) ? positions[i] : positions[i] - period;
            if (tree.occursAt(node, last)) {
                positions[size++] = firstOfProgression(last, length);
                positions[size++] = last;
            }
        }
        return true;
    }

    private boolean isFollowed(int of, int rank) {
        return tree.occursAt(of, tree.position(rank) + period);
    }

    /** The rank nearest to {@code outside} whose occurrence is followed by another. */
    private int edgeOfFollowed(int of, int outside) {
        int inside = middleRank(of);
        while (Math.abs(outside - inside) > 1) {
            int rank = inside + (outside - inside) / 2;
            if (isFollowed(of, rank)) {
                inside = rank;
            } else {
                outside = rank;
            }
        }
        return inside;
    }

    /** Two occurrences in phase that touch or overlap have one at every step between them, so stride back. */
    private int firstOfProgression(int last, int length) {
        int first = last;
        for (int steps = length / period; steps > 0; steps /= 2) {
            while (tree.occursAt(node, first - steps * period)) {
                first -= steps * period;
            }
        }
        return first;
    }

    private void reserve(int capacity) {
        if (positions.length < capacity) {
            positions = new int[(int) Math.min(tree.textLength(), 2L * capacity)];
            room = new char[positions.length];
        }
    }

    /** The frequency of the loaded node's string of this length. */
    public int count(int length) {
        return visit(length, -1);
    }

    /** Makes a phrase of the loaded node's string of this length, and covers its occurrences. */
    public void choose(int length) {
        visit(length, cover.addPhrase(tree.first(node), length));
    }

    private int visit(int length, int phrase) {
        return period > 0 ? visitProgressions(length, phrase) : visitPositions(length, phrase);
    }

    private int visitPositions(int length, int phrase) {
        int count = 0;
        int next = 0;
        for (int i = 0; i < size; i++) {
            if (room[i] >= length && positions[i] >= next) {
                next = positions[i] + length;
                count++;
                if (phrase >= 0) {
                    cover.place(phrase, positions[i]);
                }
            }
        }
        return count;
    }

    private int visitProgressions(int length, int phrase) {
        int count = 0;
        int next = 0;
        for (int i = 0; i < size; i += 2) {
            int position = positions[i];
            while (true) {
                if (position < next) {
                    position = next + Math.floorMod(position - next, period);
                }
                if (position > positions[i + 1]) {
                    break;
                }
                int obstacle = uncoveredOnly ? cover.lastCovered(position, position + length) : -1;
                if (obstacle >= 0) {
                    next = obstacle + 1;
                } else {
                    next = position + length;
                    count++;
                    if (phrase >= 0) {
                        cover.place(phrase, position);
                    }
                }
            }
        }
        return count;
    }

    /** The best of the loaded node's strings within these lengths that occur twice or more; on a tie, the longest. */
    public Choice best(Score score, int shortest, int longest) {
        int most = count(shortest);
        if (most < 2 || score.of(most, longest) <= 0) {
            return Choice.NONE;
        }
        int fewest = shortest == longest ? most : count(longest);
        Choice best = better(better(Choice.NONE, score, fewest, longest), score, most, shortest);
        return bestBetween(best, score, shortest, most, longest, fewest);
    }

    /** Branch and bound: a frequency only falls as the string grows. The depth is the logarithm of the limit. */
    private Choice bestBetween(Choice best, Score score, int shortest, int most, int longest, int fewest) {
        if (longest - shortest < 2
                || most == fewest
                || most < 2
                || !best.losesTo(score.of(most, longest - 1), longest - 1)) {
            return best;
        }
        int length = (shortest + longest) >>> 1;
        int frequency = count(length);
        Choice upper = bestBetween(better(best, score, frequency, length), score, length, frequency, longest, fewest);
        return bestBetween(upper, score, shortest, most, length, frequency);
    }

    private static Choice better(Choice best, Score score, int frequency, int length) {
        double value = score.of(frequency, length);
        return frequency >= 2 && best.losesTo(value, length) ? new Choice(value, length) : best;
    }
}
