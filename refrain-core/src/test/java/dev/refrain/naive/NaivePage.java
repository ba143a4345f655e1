package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A coded page, from docs/format/phrasebook.md. */
final class NaivePage {
    private static final class Symbol {
        int number;
        byte[] text;
        int uses;
        long score;
    }

    private static final Comparator<Symbol> BY_RANK = Comparator.<Symbol>comparingLong(symbol -> symbol.score)
            .thenComparingInt(symbol -> symbol.uses)
            .thenComparingInt(symbol -> symbol.number)
            .reversed();

    private final List<List<Symbol>> shelves = new ArrayList<>();
    private final int shelfBits;
    private final boolean thorough;
    private final long headStart;
    private final int phrases;
    private final int items;
    private final Coder coder;
    private final NaivePredictor textPredictor;
    private final NaivePredictor rankPredictor;
    private final int[] firstKeys;
    private final int[] lastClass;
    private final Tape text;
    private int symbols;
    private int itemsRead;
    private int recentClass;
    private long clock;

    NaivePage(Bytes in, int length) {
        int style = in.count();
        check(style < 128, "a page's style");
        shelfBits = (style & 7) + 1;
        int pace = (style >> 3 & 7) + 1;
        thorough = style >= 64;
        headStart = in.varint();
        phrases = in.count();
        items = in.count();
        coder = new Coder(in.rest());
        int[] lasting = {36 * pace, 30 * pace, 26 * pace, 60 * pace, 60 * pace, 60 * pace};
        textPredictor = new NaivePredictor(coder, thorough, lasting, new int[] {180, 300, 300, 300, 360, 100});
        rankPredictor = new NaivePredictor(
                coder, thorough, new int[] {80, 40, 10, 32, 24, 10}, new int[] {250, 300, 60, 100, 100, 100});
        firstKeys = new int[1 << shelfBits];
        lastClass = new int[1 << shelfBits];
        text = new Tape(length);
    }

    byte[] decode() {
        shelves.add(new ArrayList<>());
        for (int shelf = 1; shelf < firstKeys.length; shelf++) {
            shelves.add(new ArrayList<>());
            firstKeys[shelf] = keyAfter(firstKeys[shelf - 1]);
        }
        for (int value = 0; value < 256; value++) {
            add(new byte[] {(byte) value});
        }
        while (itemsRead < items) {
            item(0);
        }
        check(itemsRead == items && symbols == 256 + phrases, "the numbers of items and phrases");
        return text.whole();
    }

    private int keyAfter(int before) {
        int key = 0;
        int agrees = 1;
        for (int place = 0; place < 3; place++) {
            long step = coder.number(3, "keys", 2 * place + agrees);
            key = key << 8 | (int) ((step + (agrees == 1 ? before >> (16 - 8 * place) : 0)) & 255);
            agrees = step > 0 ? 0 : agrees;
        }
        return key;
    }

    private void add(byte[] content) {
        byte[] start = Arrays.copyOf(content, 3);
        int key = (start[0] & 255) << 16 | (start[1] & 255) << 8 | (start[2] & 255);
        int shelf = 0;
        for (int half = 1 << (shelfBits - 1); half > 0; half /= 2) {
            shelf += firstKeys[shelf + half] <= key ? half : 0;
        }
        Symbol symbol = new Symbol();
        symbol.number = symbols++;
        symbol.text = content;
        symbol.score = clock;
        shelve(shelves.get(shelf), symbol);
    }

    private void shelve(List<Symbol> shelf, Symbol symbol) {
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

    private long last(int count) {
        long value = 0;
        for (int at = Math.max(0, text.length() - count); at < text.length(); at++) {
            value = value << 8 | text.get(at);
        }
        return value;
    }

    private int order(int n) {
        int bits = thorough ? Math.min(22, Coder.width(items) + 6) : Math.min(18, Coder.width(items) + 3);
        return 1300 + hash(8 * last(n) + n, bits);
    }

    private void item(int place) {
        itemsRead++;
        int[] contexts = {260 * place, order(1), order(2), order(3), order(6), 1040};
        if (textPredictor.predict(contexts, 1, (1 << shelfBits) - 1 + place) == 1) {
            define(place);
        } else {
            refer(place, textPredictor.predict(contexts, shelfBits, 0));
        }
    }

    private void define(int place) {
        int size = 2;
        while (size < 10 && coder.flag(255, "sizes", place, size)) {
            size++;
        }
        size += size == 10 ? coder.count(2, "longSizes") : 0;
        int start = text.length();
        for (int i = 0; i < size; i++) {
            item(i == 0 ? 1 : i == size - 1 ? 2 : 3);
        }
        byte[] content = new byte[text.length() - start];
        for (int i = 0; i < content.length; i++) {
            content[i] = (byte) text.get(start + i);
        }
        add(content);
    }

    private void refer(int place, int shelf) {
        int n = shelves.get(shelf).size();
        int[] contexts = {
            shelf,
            256 + (log8(n + 1) & -4) + place,
            512 + 16 * lastClass[shelf] + (recentClass >> 2),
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
        if (thorough && span > 1 && span == least) {
            span /= 2;
            least += span * coder.decode(1023, "halves", rankClass);
        }
        Symbol symbol = shelves.get(shelf).remove(least + coder.uniform(span));
        clock++;
        symbol.uses = Math.min(8191, symbol.uses + 1);
        symbol.score = clock + headStart * log8(symbol.uses);
        shelve(shelves.get(shelf), symbol);
        text.add(symbol.text);
    }
}
