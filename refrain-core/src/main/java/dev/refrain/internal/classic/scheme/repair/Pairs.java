package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.LongList;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.Ints;

/**
 * A record for each pair of neighbouring symbols: the two, their count, and a word in which the sequence notes where
 * they occur. There is no look-up by symbols, because a sequence stores at each position the number of its pair.
 */
final class Pairs {
    static final int NONE = -1;

    private static final int WORDS = 3;
    private static final int KEY = 0;
    private static final int COUNT = 1;
    private static final int PLACES = 2;
    private static final long FREED_KEY = -1;

    private final LongList records;
    private int firstFree = NONE;

    /** The symbol that each letter stands for, as far as the last letter that does not stand for itself. */
    private final Ints symbols = new Ints();

    Pairs(MemoryLedger ledger) {
        records = new LongList(ledger);
    }

    static int leftOf(long key) {
        return (int) (key >>> 32);
    }

    static int rightOf(long key) {
        return (int) key;
    }

    /** Every pair's number is below this. A freed number has a count of 0. */
    int limit() {
        return records.size() / WORDS;
    }

    /** A record with a count and places of 0. */
    int create(int left, int right) throws LimitExceededException {
        int pair = firstFree;
        if (pair == NONE) {
            pair = limit();
            for (int word = 0; word < WORDS; word++) {
                records.add(0);
            }
        } else {
            firstFree = (int) places(pair);
            setPlaces(pair, 0);
        }
        records.set(WORDS * pair + KEY, (long) left << 32 | right);
        return pair;
    }

    /** Lets the number of a pair that no position refers to be used again. Freeing twice does no harm. */
    void free(int pair) {
        if (key(pair) != FREED_KEY) {
            records.set(WORDS * pair + KEY, FREED_KEY);
            records.set(WORDS * pair + COUNT, 0);
            setPlaces(pair, firstFree);
            firstFree = pair;
        }
    }

    /** A sequence holds letters, each of which is its own symbol until it is {@link #exchange}d. */
    int symbolOf(int letter) {
        return letter < symbols.size() ? symbols.get(letter) : letter;
    }

    /** Makes an old letter stand for the newest symbol, and the newest letter for what the old one stood for. */
    void exchange(int letter, int newest) {
        while (symbols.size() <= newest) {
            symbols.add(symbols.size());
        }
        symbols.set(newest, symbols.get(letter));
        symbols.set(letter, newest);
    }

    /** Both symbols of a pair that is not freed, in a number that orders pairs as ties are broken. It never falls. */
    long rank(int pair) {
        return (long) symbolOf(left(pair)) << 32 | symbolOf(right(pair));
    }

    private long key(int pair) {
        return records.get(WORDS * pair + KEY);
    }

    int left(int pair) {
        return leftOf(key(pair));
    }

    int right(int pair) {
        return rightOf(key(pair));
    }

    /** The occurrences that do not overlap. */
    long count(int pair) {
        return records.get(WORDS * pair + COUNT);
    }

    void addCount(int pair, long change) {
        records.set(WORDS * pair + COUNT, count(pair) + change);
    }

    long places(int pair) {
        return records.get(WORDS * pair + PLACES);
    }

    void setPlaces(int pair, long places) {
        records.set(WORDS * pair + PLACES, places);
    }
}
