package dev.refrain.internal.codec.fasta.write;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.PieceModel;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.SymbolWindow;
import java.io.IOException;
import java.util.Arrays;

/**
 * Chooses the cheapest chain of matches through a chunk, by dynamic programming over the matches in the order of their
 * ends. Costs are estimates of what {@link PieceModel} will spend, in eighths of a bit.
 */
final class Chainer {
    /** The chunk's start, as the predecessor of a match. */
    static final int START = -1;

    private static final int BIT = 8;
    private static final int BASES_PIECE = 5 * BIT;
    private static final int RUN_PIECE = 11 * BIT;
    private static final int RESUME = BIT;
    private static final int RETURN = 6 * BIT;
    private static final int SHIFT = 5 * BIT;
    private static final int JUMP = 6 * BIT;
    private static final int RANKS_TRIED = 8;
    private static final int NEIGHBOURS_TRIED = 2;

    /**
     * The costs that depend on the alphabet.
     *
     * @param residue of a new one
     * @param substitution of the first in a row, without the length of its copy
     * @param further of each one more
     * @param inARow the most mismatches in a row that are coded as substitutions
     */
    private record Prices(int residue, int substitution, int further, int inARow) {
        static final Prices DNA = new Prices(15, 2 * BIT, 5 * BIT, 3);
        static final Prices PROTEIN = new Prices(33, 3 * BIT, 5 * BIT, 6);
    }

    private final ResidueAlphabet alphabet;
    private final Prices prices;
    private final SymbolWindow window;
    private final FarWindow sources;
    private final long reach;
    private final byte[] chunk;
    private final ExactMatches matches;
    private final long[] recent;
    private final GapCosts gaps;
    private final int[] buckets = new int[257];
    private final int[] candidates = new int[1 + 2 * NEIGHBOURS_TRIED];
    private int[] order = {};
    private int[] costs = {};
    private int[] predecessors = {};

    /** For each match, the last one on its chain that has another diagonal. */
    private int[] lastOther = {};

    /** The matches worth continuing from: each ends later than the one before and costs more, but less than new bases. */
    private int[] frontier = {};

    private int frontierSize;
    private long chunkStart;

    /** {@code recent} holds the diagonals that were used last before the chunk. */
    Chainer(
            ResidueAlphabet alphabet,
            SymbolWindow window,
            FarWindow sources,
            long reach,
            byte[] chunk,
            ExactMatches matches,
            long[] recent) {
        this.alphabet = alphabet;
        this.prices = alphabet == ResidueAlphabet.DNA ? Prices.DNA : Prices.PROTEIN;
        this.window = window;
        this.sources = sources;
        this.reach = reach;
        this.chunk = chunk;
        this.matches = matches;
        this.recent = recent;
        this.gaps = new GapCosts(alphabet, chunk, prices.residue(), RUN_PIECE);
    }

    /** The matches to use, in order. Each is used from where the one before it ends, if that is inside it. */
    int[] chain(long start, int length) throws IOException {
        if (matches.count() == 0) {
            return new int[0];
        }
        chunkStart = start;
        gaps.measure(length);
        sortByEnd();
        frontier[0] = START;
        frontierSize = 1;
        for (int i = 0; i < matches.count(); i++) {
            choosePredecessor(order[i]);
            admit(order[i]);
        }
        int last = frontier[frontierSize - 1];
        int size = 0;
        for (int match = last; match != START; match = predecessors[match]) {
            size++;
        }
        int[] chain = new int[size];
        for (int match = last; match != START; match = predecessors[match]) {
            chain[--size] = match;
        }
        return chain;
    }

    private void sortByEnd() {
        int count = matches.count();
        if (count > order.length) {
            order = new int[2 * count];
            costs = new int[2 * count];
            predecessors = new int[2 * count];
            lastOther = new int[2 * count];
            frontier = new int[2 * count + 1];
        }
        for (int match = 0; match < count; match++) {
            order[match] = match;
        }
        sortByDigit(order, frontier, 0);
        sortByDigit(frontier, order, 8);
    }

    private void sortByDigit(int[] from, int[] to, int shift) {
        Arrays.fill(buckets, 0);
        for (int i = 0; i < matches.count(); i++) {
            buckets[((matches.end(from[i]) - 1) >> shift & 0xFF) + 1]++;
        }
        for (int digit = 0; digit < 256; digit++) {
            buckets[digit + 1] += buckets[digit];
        }
        for (int i = 0; i < matches.count(); i++) {
            to[buckets[(matches.end(from[i]) - 1) >> shift & 0xFF]++] = from[i];
        }
    }

    private void choosePredecessor(int match) throws IOException {
        int start = matches.start(match);
        costs[match] = Integer.MAX_VALUE;
        int count = 0;
        if (match > 0 && matches.diagonal(match - 1) == matches.diagonal(match) && end(match - 1) <= start) {
            candidates[count++] = match - 1;
        }
        int reaching = firstReaching(start);
        int to = Math.min(reaching + NEIGHBOURS_TRIED, frontierSize);
        for (int i = Math.max(reaching - NEIGHBOURS_TRIED, 0); i < to && end(frontier[i]) < end(match); i++) {
            candidates[count++] = frontier[i];
        }
        for (int i = 0; i < count; i++) {
            consider(candidates[i], match);
        }
        int before = predecessors[match];
        lastOther[match] =
                before != START && matches.diagonal(before) == matches.diagonal(match) ? lastOther[before] : before;
    }

    private int firstReaching(int position) {
        int low = 0;
        int high = frontierSize;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end(frontier[middle]) < position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void consider(int before, int match) throws IOException {
        int from = end(before);
        int start = Math.max(from, matches.start(match));
        long diagonal = matches.diagonal(match);
        int cost = cost(before) + BIT + BIT * bitLength(end(match) - start);
        if (cost >= costs[match]) {
            return;
        }
        if (diagonal != (before == START ? recent[0] : matches.diagonal(before))) {
            cost += gapCost(from, start);
            if (cost + SHIFT >= costs[match]) {
                return;
            }
            cost += switchCost(before, diagonal, start);
        } else if (from == start) {
            cost = cost(before);
        } else if (isSubstitution(diagonal, from, start)) {
            cost += prices.substitution() + prices.further() * (start - from - 1);
        } else {
            cost += gapCost(from, start) + RESUME;
        }
        if (cost < costs[match]) {
            costs[match] = cost;
            predecessors[match] = before;
        }
    }

    /** Whether a gap on a diagonal is a few bases, each of which differs from its source, which is a base too. */
    boolean isSubstitution(long diagonal, int from, int to) throws IOException {
        if (to - from > prices.inARow()) {
            return false;
        }
        for (int at = from; at < to; at++) {
            if (change(diagonal, at) == 0) {
                return false;
            }
        }
        return true;
    }

    /** The change that turns the source of a chunk's base into it, or 0 if there is none. */
    int change(long diagonal, int at) throws IOException {
        long source = Diagonal.source(diagonal, chunkStart + at);
        boolean far = Diagonal.isFar(diagonal);
        if (far
                ? sources.lengthAround(source) == 0
                : source < Math.max(chunkStart + at - reach, 0) || source >= chunkStart + at) {
            return 0;
        }
        byte symbol = far ? sources.get(source) : window.get(source);
        byte original = Diagonal.isReverse(diagonal) ? Nucleotides.complement(symbol) : symbol;
        return alphabet.change(original, chunk[at]);
    }

    private int gapCost(int from, int to) {
        if (from == to) {
            return 0;
        }
        boolean hasBases = gaps.isBase(from) || gaps.isBase(to - 1);
        return gaps.between(from, to) + (hasBases ? BASES_PIECE + BIT * bitLength(to - from) : 0);
    }

    private int switchCost(int before, long diagonal, int start) {
        long position = chunkStart + start;
        int best = JUMP + BIT * bitLength(position - Diagonal.source(diagonal, position));
        int match = before;
        for (int rank = 0, carried = 0; rank < RANKS_TRIED; rank++) {
            long shift =
                    Math.abs(Diagonal.shift(match == START ? recent[carried++] : matches.diagonal(match), diagonal));
            if (shift == 0) {
                return Math.min(best, RETURN + rank * BIT / 2);
            }
            if (shift <= PieceModel.MAX_SHIFT) {
                best = Math.min(best, SHIFT + (rank > 0 ? 4 * BIT : 0) + 3 * BIT / 2 * bitLength(shift));
            }
            match = match == START ? START : lastOther[match];
        }
        return best;
    }

    private void admit(int match) {
        int top = frontier[frontierSize - 1];
        if (costs[match] >= cost(top) + gaps.between(end(top), end(match))) {
            return;
        }
        while (frontierSize > 1 && costs[frontier[frontierSize - 1]] >= costs[match]) {
            frontierSize--;
        }
        frontier[frontierSize++] = match;
    }

    private int end(int match) {
        return match == START ? 0 : matches.end(match);
    }

    private int cost(int match) {
        return match == START ? 0 : costs[match];
    }
}
