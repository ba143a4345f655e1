package dev.refrain.internal.phrasebook.page;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.coding.BitModel;
import dev.refrain.internal.coding.NumberModel;
import dev.refrain.internal.coding.RangeCoder;

/** Codes the items of a page, in either direction: whether each defines a phrase, and its size or else its phrase. */
final class TokenModel {
    /** Where an item stands. */
    static final int IN_TEXT = 0;

    static final int FIRST = 1;
    static final int LAST = 2;
    static final int INSIDE = 3;

    private static final int UNARY_SIZES = 8;
    private static final int CLASS_BITS = 4;
    private static final int TOP_CLASS = (1 << CLASS_BITS) - 1;

    private final RangeCoder coder;
    private final Book book;
    private final boolean thorough;
    private final int shelfBits;
    private final int hashShift;
    private final Predictor text;
    private final Predictor ranks;
    private final int[] textRates;
    private final int[] rankRates;
    private final int[] textContexts = new int[6];
    private final int[] rankContexts = new int[6];
    private final int[] flagContexts = new int[6];
    private final byte[] lastClasses;
    private final BitModel sizes = new BitModel(4 * UNARY_SIZES, 255);
    private final NumberModel longSizes = new NumberModel(1, 2);

    private long history;
    private int previous;
    private int recentClass;

    TokenModel(RangeCoder coder, Book book, int shelfBits, int items, boolean thorough) {
        this.coder = coder;
        this.book = book;
        this.thorough = thorough;
        this.shelfBits = shelfBits;
        int hashBits = Math.min(thorough ? 22 : 19, bitLength(items) + (thorough ? 5 : 3));
        this.hashShift = Long.SIZE - hashBits;
        this.text = new Predictor(coder, FIXED + (1 << hashBits) + 512);
        this.ranks = new Predictor(coder, 1 << 18);
        this.lastClasses = new byte[1 << shelfBits];
        textRates = rates(8, 20, 32);
        rankRates = rates(14, 26, 33);
    }
    static final int FIXED = 8 * 272;
    static int[] rates(int f, int b, int k) {
        int[] r = new int[6 * 64];
        for (int i = 0; i < 6; i++) for (int a = 0; a < 64; a++) r[i * 64 + a] = (int) (1024 * (P.v[f + i] + P.v[b + i] / (1 + a * P.v[k]))) << 1 | (a < 63 ? 1 : 0);
        return r;
    }

    static int place(boolean inText, boolean first, boolean last) {
        return inText ? IN_TEXT : first ? FIRST : last ? LAST : INSIDE;
    }

    private static int bitLength(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    private int hashed(long context, int order) {
        return FIXED + (int) (((context << 3 | order) + 1) * 0x9E3779B97F4A7C15L >>> hashShift);
    }

    boolean codeDefines(int place, boolean defines) {
        int bit = defines ? 1 : 0;
        int flag = (1 << shelfBits) - 1 + place;
        if (!thorough) {
            textContexts[1] = hashed(history & 0xFF, 1);
            textContexts[2] = hashed(history & 0xFFFF, 2);
            textContexts[0] = place * 272;
            return text.code(bit, 1, textRates, textContexts[0] + flag, textContexts[1] + flag, textContexts[2] + flag) == 1;
        }
        textContexts[0] = place * 272;
        textContexts[1] = hashed(history & 0xFF, 1);
        textContexts[2] = hashed(history & 0xFFFF, 2);
        textContexts[3] = hashed(history & 0xFFFFFF, 3);
        textContexts[4] = P.v[5] == 0 ? hashed(previous, 4) : hashed(history & (1L << 8 * (int) P.v[5]) - 1, 4);
        textContexts[5] = 4 * 272;
        for (int i = 0; i < 6; i++) flagContexts[i] = textContexts[i] + flag;
        return text.code(bit, 1, textRates, flagContexts) == 1;
    }

    /** The items in a phrase: at least 2. */
    long codeSize(int place, int size) {
        for (int step = 0; step < UNARY_SIZES; step++) {
            if (sizes.code(coder, place * UNARY_SIZES + step, size - 2 > step ? 1 : 0) == 0) {
                return step + 2;
            }
        }
        return Math.min(Integer.MAX_VALUE, longSizes.code(coder, 0, Math.max(0, size - 2 - UNARY_SIZES))) + 2 + UNARY_SIZES;
    }

    void writeReference(int place, int symbol) throws CorruptArchiveException {
        int shelf = book.shelfOf(symbol);
        codeReference(place, shelf, book.rankOf(shelf, symbol));
    }

    int readReference(int place) throws CorruptArchiveException {
        return codeReference(place, 0, 0);
    }

    long history() {
        return history;
    }

    private int codeReference(int place, int knownShelf, int knownRank) throws CorruptArchiveException {
        int shelf = thorough
                ? text.code(knownShelf, shelfBits, textRates, textContexts)
                : text.code(knownShelf, shelfBits, textRates, textContexts[0], textContexts[1], textContexts[2]);
        int size = book.size(shelf);
        int rankClass = codeClass(place, shelf, size, Math.min(TOP_CLASS, bitLength(knownRank)));
        int least = 1 << rankClass >> 1;
        int span = rankClass == TOP_CLASS ? size - least : Math.min(size, 1 << rankClass) - least;
        if (span <= 0) {
            throw new CorruptArchiveException("a page refers to a phrase that it has not defined");
        }
        previous = book.use(shelf, least + coder.codeUniform(knownRank - least, span));
        history = book.extended(history, previous);
        return previous;
    }

    private int codeClass(int place, int shelf, int size, int known) {
        int byShelf = shelf << CLASS_BITS;
        int bySize = 256 + (Math.min(bitLength(size * size >> 1 | size >> 15 << 30), 31) << 2 | place) << CLASS_BITS;
        int byRecent = 512 + (lastClasses[shelf] << 4 | recentClass >> 2) << CLASS_BITS;
        int rankClass;
        if (thorough) {
            rankContexts[0] = byShelf;
            rankContexts[1] = bySize;
            rankContexts[2] = byRecent;
            rankContexts[3] = 1024 + (int) (((history & 0xFF) << 8 | shelf) * 0x9E3779B97F4A7C15L >>> 52) << CLASS_BITS;
            rankContexts[4] = 8192 + (int) (((history & (1L << 8 * (int) Math.max(2,P.v[6])) - 1) << 8 | shelf) * 0x9E3779B97F4A7C15L >>> 51) << CLASS_BITS;
            rankContexts[5] = 768 + shelf << CLASS_BITS;
            rankClass = ranks.code(known, CLASS_BITS, rankRates, rankContexts);
        } else {
            rankClass = ranks.code(known, CLASS_BITS, rankRates, byShelf, bySize, byRecent);
        }
        lastClasses[shelf] = (byte) rankClass;
        recentClass = (recentClass >> 1) + 2 * rankClass;
        return rankClass;
    }
}
