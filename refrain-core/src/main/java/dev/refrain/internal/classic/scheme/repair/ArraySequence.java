package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;

/**
 * Re-Pair's string in an array, at 8.5 bytes a position.
 *
 * <p>All occurrences of a pair arise in one round, so each pair has a fixed, ascending list of positions in a pool; an
 * entry is stale once its cell names another pair. When the pool is full, the gaps in the string are closed and the
 * lists are made afresh, which happens a few times in all.
 */
final class ArraySequence implements PairSequence {
    private static final int MAX_LENGTH = 1 << 30;
    private static final long ONE_PLACE = 1L << 32;
    private static final int PREFETCHED_ENTRIES = 128;

    private final Pairs pairs;
    private final NewPairs newPairs;
    private final MemoryLedger ledger;

    /**
     * An odd cell is {@code 2 * pair + 1} for the pair that starts there. An even one is {@code 2 * symbol}, where that
     * pair cannot occur twice. A negative one is in a gap, whose first and last cells hold minus its length.
     */
    private final int[] cells;

    private int end;
    private int symbolCount;

    /** The lists. A pair's places are the length of its list in the upper half, and where it ends in the lower. */
    private int[] pool;

    private int poolUsed;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads that prefetch.
    private int prefetched;

    ArraySequence(byte[] text, Pairs pairs, MemoryLedger ledger) throws LimitExceededException {
        this.pairs = pairs;
        this.ledger = ledger;
        ledger.requireCount(text.length, MAX_LENGTH, "positions");
        end = text.length;
        symbolCount = end;
        ledger.reserve(Integer.BYTES * (2L * end + end / 8));
        cells = new int[end + 1];
        pool = new int[end + end / 8];
        newPairs = new NewPairs(pairs, ledger);
        boolean overlaps = false;
        for (int i = 0; i + 1 < end; i++) {
            int pair = newPairs.find(text[i] & 0xFF, text[i + 1] & 0xFF);
            overlaps = !overlaps && i > 0 && cells[i - 1] == pairCell(pair);
            pairs.addCount(pair, overlaps ? 0 : 1);
            cells[i] = pairCell(pair);
        }
        if (end > 0) {
            cells[end - 1] = symbolCell(text[end - 1] & 0xFF);
        }
        rebuild();
    }

    @Override
    public void replace(int pair, int symbol, PairQueue queue) throws LimitExceededException {
        int listEnd = (int) pairs.places(pair);
        int listBegin = listEnd - (int) (pairs.places(pair) >>> 32);
        int replacedEnd = listBegin;
        for (int i = listBegin; i < listEnd; i++) {
            int position = positionAt(i, listBegin, listEnd);
            if (cells[position] == pairCell(pair)) {
                merge(position, pair, symbol);
                pool[replacedEnd++] = position;
            }
        }
        pairs.free(pair);
        int replaced = replacedEnd - listBegin;
        symbolCount -= replaced;
        newPairs.beginRound(symbol);
        countNewPairs(listBegin, replacedEnd, symbol);
        // Closing the gaps once they are half the array keeps neighbours in one cache line.
        if (pool.length - poolUsed < 2 * replaced || symbolCount < end / 2) {
            rebuild();
        } else {
            listNewPairs(listBegin, replacedEnd, symbol);
        }
        for (int i = 0; i < newPairs.count(); i++) {
            int made = newPairs.get(i);
            if (pairs.count(made) < 2) {
                pairs.free(made);
            } else {
                queue.offer(made);
            }
        }
    }

    @Override
    public long finish() {
        ledger.release((long) Integer.BYTES * pool.length);
        pool = new int[0];
        return symbolCount;
    }

    @Override
    public void copyTo(int[] target, int offset) {
        for (int position = 0; position < end; position = next(position)) {
            target[offset++] = symbolAt(position);
        }
    }

    /**
     * An entry of a list that is being walked. Now and then the cells of the coming entries are loaded in a loop with no
     * branch, where their cache misses overlap; Java has no other way to prefetch.
     */
    private int positionAt(int index, int listBegin, int listEnd) {
        if ((index - listBegin) % PREFETCHED_ENTRIES == 0) {
            int sum = 0;
            for (int i = Math.min(listEnd, index + PREFETCHED_ENTRIES) - 1; i >= index; i--) {
                sum += cells[Math.max(pool[i] - 2, 0)] + cells[Math.min(pool[i] + 3, end)];
            }
            prefetched += sum;
        }
        return pool[index];
    }

    /** Puts the symbol in place of one occurrence, and uncounts the pairs on either side. */
    private void merge(int position, int pair, int symbol) {
        int second = next(position);
        int after = next(second);
        if (position > 0) {
            int before = previous(position);
            if (isPair(cells[before])) {
                int lost = cells[before] >> 1;
                if (pairs.left(lost) != pairs.right(lost) || isEvenRunBackwards(before)) {
                    pairs.addCount(lost, -1);
                }
                cells[before] = symbolCell(pairs.left(lost));
            }
        }
        if (isPair(cells[second]) && cells[second] != pairCell(pair)) {
            int lost = cells[second] >> 1;
            if (pairs.left(lost) != pairs.right(lost) || isEvenRunForwards(second)) {
                pairs.addCount(lost, -1);
            }
        }
        cells[position] = symbolCell(symbol);
        int gap = position + 1 - after;
        cells[position + 1] = gap;
        cells[second] = gap;
        cells[after - 1] = gap;
    }

    /**
     * Whether the run whose last pair is at this position has an even length, and so loses a pair with a symbol. The
     * walks of one round are linear in its replacements, since no run's pair is more frequent than the one replaced.
     */
    private boolean isEvenRunBackwards(int last) {
        boolean even = true;
        for (int at = last; at > 0 && cells[previous(at)] == cells[last]; at = previous(at)) {
            even = !even;
        }
        return even;
    }

    private boolean isEvenRunForwards(int first) {
        boolean even = true;
        for (int at = next(first); cells[at] == cells[first]; at = next(at)) {
            even = !even;
        }
        return even;
    }

    private void countNewPairs(int from, int to, int symbol) throws LimitExceededException {
        int overlapping = -1;
        for (int i = from; i < to; i++) {
            int position = positionAt(i, from, to);
            if (position > 0) {
                int before = previous(position);
                int left = symbolAt(before);
                if (left != symbol) {
                    mark(before, newPairs.find(left, symbol), 1);
                }
            }
            int after = next(position);
            if (after < end) {
                int right = symbolAt(after);
                boolean counts = right != symbol || position != overlapping;
                mark(position, newPairs.find(symbol, right), counts ? 1 : 0);
                if (right == symbol && counts) {
                    overlapping = after;
                }
            }
        }
    }

    private void mark(int position, int pair, int count) {
        cells[position] = pairCell(pair);
        pairs.addCount(pair, count);
        pairs.setPlaces(pair, pairs.places(pair) + ONE_PLACE);
    }

    private void listNewPairs(int from, int to, int symbol) {
        for (int i = 0; i < newPairs.count(); i++) {
            allocateList(newPairs.get(i));
        }
        for (int i = from; i < to; i++) {
            int position = positionAt(i, from, to);
            if (position > 0 && symbolAt(previous(position)) != symbol) {
                list(previous(position));
            }
            list(position);
        }
    }

    /** Closes the gaps, drops the pairs that no longer occur twice, and lists the others. */
    private void rebuild() {
        for (int pair = 0; pair < pairs.limit(); pair++) {
            if (pairs.count(pair) >= 2) {
                pairs.setPlaces(pair, 0);
            }
        }
        int kept = 0;
        for (int position = 0; position < end; position = next(position)) {
            int cell = cells[position];
            if (isPair(cell) && pairs.count(cell >> 1) >= 2) {
                pairs.setPlaces(cell >> 1, pairs.places(cell >> 1) + ONE_PLACE);
            }
            cells[kept++] = cell;
        }
        end = kept;
        cells[end] = 0;
        poolUsed = 0;
        for (int pair = 0; pair < pairs.limit(); pair++) {
            allocateList(pair);
        }
        for (int position = 0; position < end; position++) {
            list(position);
        }
        for (int pair = 0; pair < pairs.limit(); pair++) {
            if (pairs.count(pair) < 2) {
                pairs.free(pair);
            }
        }
    }

    /** Gives a pair whose places hold only their number an empty list with room for them. */
    private void allocateList(int pair) {
        if (pairs.count(pair) >= 2) {
            long places = pairs.places(pair);
            pairs.setPlaces(pair, places | poolUsed);
            poolUsed += (int) (places >>> 32);
        }
    }

    /** Adds a position to its pair's list, or makes it a plain symbol if the pair does not occur twice. */
    private void list(int position) {
        if (isPair(cells[position])) {
            int pair = cells[position] >> 1;
            if (pairs.count(pair) < 2) {
                cells[position] = symbolCell(pairs.left(pair));
            } else {
                long places = pairs.places(pair);
                pool[(int) places] = position;
                pairs.setPlaces(pair, places + 1);
            }
        }
    }

    private int next(int position) {
        return position + 1 - Math.min(cells[position + 1], 0);
    }

    private int previous(int position) {
        return position - 1 + Math.min(cells[position - 1], 0);
    }

    private int symbolAt(int position) {
        int cell = cells[position];
        return isPair(cell) ? pairs.left(cell >> 1) : cell >> 1;
    }

    private static boolean isPair(int cell) {
        return (cell & 1) != 0;
    }

    private static int pairCell(int pair) {
        return 2 * pair + 1;
    }

    private static int symbolCell(int symbol) {
        return 2 * symbol;
    }
}
