package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.List;
import java.util.Set;

/** A quick page of docs/format/phrases.md. */
final class NaiveQuick extends NaivePhrases {
    private final int[][] turns = new int[16][15];
    private final int climb;
    private final boolean classByText;
    private final NaiveNibbles shelfModel;
    private final NaiveNibbles classes;
    private final NaiveCounts sizes;
    private final Set<String> met;
    private int shelf;

    NaiveQuick(int style, Bytes in, int length, Set<String> met) {
        super(in, length, 4);
        this.met = met;
        climb = style & 15;
        classByText = style >= 64;
        int memory = (style >> 4 & 3) + 4;
        shelfModel = new NaiveNibbles(coder, memory, met);
        classes = new NaiveNibbles(coder, memory, met);
        sizes = new NaiveCounts(coder, 7, "size", met);
        met.addAll(List.of("quick", classByText ? "class by text" : "class by shelf"));
        met.add("climb " + climb + " memory " + memory);
    }

    @Override
    void shelve(int home, Symbol symbol) {
        shelves.get(home).add(symbol);
        if (symbol.number >= 256) {
            raise(home, shelves.get(home).size() - 1, climb + 1);
        }
    }

    private void raise(int home, int rank, int by) {
        List<Symbol> ranked = shelves.get(home);
        int rankClass = Math.min(14, Coder.width(rank));
        Symbol carried = ranked.get(rank);
        for (int k = Math.max(0, rankClass - by); k < rankClass; k++) {
            int at = k == 0 ? 0 : (1 << (k - 1)) + turns[home][k] % (1 << (k - 1));
            turns[home][k]++;
            carried = ranked.set(at, carried);
        }
        ranked.set(rank, carried);
    }

    @Override
    void decodeItem(int place) {
        if (place != 1) {
            shelf = shelfModel.decode((int) last(1), NaiveNibbles.hash((int) last(2), 12));
        }
        int rankClass = classByText
                ? classes.decode(4 * shelf + place, 16 * (int) last(1) + shelf)
                : classes.decode(4 * shelf + place);
        if (rankClass == 15) {
            define(2 + sizes.decode(place, 4 * shelf + place));
            return;
        }
        int n = shelves.get(shelf).size();
        int least = (1 << rankClass) >> 1;
        int span = (rankClass == 14 ? n : Math.min(n, 1 << rankClass)) - least;
        check(span >= 1, "a rank that is not on its shelf");
        int rank = least + coder.uniform(span);
        if (rankClass == 14) {
            met.add(rank < 1 << 14 ? "last class" : "rank beyond the classes");
        }
        text.add(shelves.get(shelf).get(rank).text);
        raise(shelf, rank, climb);
    }
}
