package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What quick and thorough pages of phrases share, from docs/format/phrases.md. */
abstract class NaivePhrases {
    static final class Symbol {
        int number;
        byte[] text;
        int uses;
        long score;
    }

    final List<List<Symbol>> shelves = new ArrayList<>();
    final int shelfBits;
    final int phrases;
    final int items;
    final Coder coder;
    final Tape text;
    private final int[] firstKeys;
    private int symbols;
    private int itemsRead;

    /** Reads on from the number of phrases. */
    NaivePhrases(Bytes in, int length, int shelfBits) {
        this.shelfBits = shelfBits;
        phrases = in.count();
        items = in.count();
        coder = new Coder(in.rest());
        firstKeys = new int[1 << shelfBits];
        text = new Tape(length);
    }

    static NaivePhrases open(byte[] part, int length, Set<String> met) {
        Bytes in = new Bytes(part);
        int style = in.next();
        return style < 128
                ? new NaiveQuick(style, in, length, met)
                : new NaiveThorough(style, in.varint(), in, length, met);
    }

    /** Decodes an item, and then either calls {@link #define} or adds a symbol's text. */
    abstract void decodeItem(int place);

    /** Gives a new symbol its rank. */
    abstract void shelve(int shelf, Symbol symbol);

    final byte[] decode() {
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
        shelve(shelf, symbol);
    }

    private void item(int place) {
        itemsRead++;
        decodeItem(place);
    }

    final void define(int size) {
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

    final long last(int count) {
        long value = 0;
        for (int at = Math.max(0, text.length() - count); at < text.length(); at++) {
            value = value << 8 | text.get(at);
        }
        return value;
    }
}
