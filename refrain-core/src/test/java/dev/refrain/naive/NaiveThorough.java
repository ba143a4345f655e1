package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** A thorough page of docs/format/phrases.md. */
final class NaiveThorough extends NaivePhrases {
    private static final Comparator<Symbol> BY_RANK = Comparator.<Symbol>comparingLong(symbol -> symbol.score)
            .thenComparingInt(symbol -> symbol.uses)
            .thenComparingInt(symbol -> symbol.number)
            .reversed();

    private final long headStart;
    private final NaivePredictor textPredictor;
    private final NaivePredictor rankPredictor;
    private final int[] lastClass;
    private final Set<String> met;
    private int recentClass;
    private long clock;

    NaiveThorough(int style, long headStart, Bytes in, int length, Set<String> met) {
        super(in, length, (style & 7) + 1);
        check(headStart <= 1 << 20, "a page's head start");
        this.headStart = headStart;
        this.met = met;
        int pace = (style >> 3 & 15) + 1;
        int[] lasting = {36 * pace, 30 * pace, 26 * pace, 60 * pace, 60 * pace, 60 * pace};
        textPredictor = new NaivePredictor(coder, lasting, new int[] {180, 400, 400, 340, 360, 100});
        rankPredictor =
                new NaivePredictor(coder, new int[] {80, 40, 10, 32, 24, 10}, new int[] {450, 900, 80, 100, 100, 100});
        lastClass = new int[1 << shelfBits];
        met.addAll(List.of("thorough", headStart > 0 ? "head start" : "no head start"));
    }

    @Override
    void shelve(int shelf, Symbol symbol) {
        symbol.score = clock;
        rank(shelves.get(shelf), symbol);
    }

    private void rank(List<Symbol> shelf, Symbol symbol) {
        shelf.add(0, symbol);
        if (headStart > 0) {
            shelf.sort(BY_RANK);
        }
    }

    private static int log8(int x) {
        int log = Coder.width(x) - 1;
        return 8 * log + (int) (((8L * x) >> log) & 7);
    }

    private static int hash(long x, int bits) {
        return (int) ((x * 0x9E3779B97F4A7C15L) >>> (64 - bits));
    }

    private int order(int n) {
        return 1300 + hash(8 * last(n) + n, Math.min(22, Coder.width(items) + 6));
    }

    @Override
    void decodeItem(int place) {
        int[] contexts = {260 * place, order(1), order(2), order(3), order(6), 1040};
        if (textPredictor.predict(contexts, 1, (1 << shelfBits) - 1 + place) == 1) {
            define(size(place));
        } else {
            refer(place, textPredictor.predict(contexts, shelfBits, 0));
        }
    }

    private int size(int place) {
        int size = 2;
        while (size < 10 && coder.flag(255, "sizes", place, size)) {
            size++;
        }
        if (size == 10) {
            met.add("long size");
            size += coder.count(2, "longSizes");
        }
        return size;
    }

    private void refer(int place, int shelf) {
        int n = shelves.get(shelf).size();
        int[] contexts = {
            shelf,
            256 + (log8(n + 1) & -4) + place,
            512 + 8 * (lastClass[shelf] >> 2) + (recentClass >> 3),
            1024 + hash(4 * (256 * last(1) + shelf) + 1, 13),
            1024 + hash(4 * (256 * last(2) + shelf) + 2, 13),
            768 + shelf
        };
        int rankClass =
                rankPredictor.predict(Arrays.stream(contexts).map(c -> 16 * c).toArray(), 4, 0);
        lastClass[shelf] = rankClass;
        recentClass = (recentClass >> 1) + 2 * rankClass;
        int least = (1 << rankClass) >> 1;
        int span = (rankClass == 15 ? n : Math.min(n, 1 << rankClass)) - least;
        check(span >= 1, "a rank that is not on its shelf");
        if (span > 1 && span == least) {
            span /= 2;
            least += span * coder.decode(1023, "halves", rankClass);
        }
        Symbol symbol = shelves.get(shelf).remove(least + coder.uniform(span));
        clock++;
        symbol.uses = Math.min(8191, symbol.uses + 1);
        symbol.score = clock + headStart * log8(symbol.uses);
        rank(shelves.get(shelf), symbol);
        text.add(symbol.text);
    }
}
