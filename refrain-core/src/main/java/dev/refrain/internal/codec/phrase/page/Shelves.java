package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.codec.phrase.page.SymbolKeys.KEY_BYTES;
import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/**
 * Sorts phrases by their first three bytes onto shelves that are used about equally often. A reference names the
 * shelf, which the text before it predicts, and then a place on it.
 */
final class Shelves {
    static final int MAX_BITS = 8;

    /** How much imbalance is as bad as cutting one byte deeper. */
    private static final double DEEP_CUT_FAULT = 0.3;

    final int bits;
    /** The least key of each shelf, never falling. */
    private final int[] firstKeys;

    Shelves(int bits) {
        this.bits = bits;
        this.firstKeys = new int[1 << bits];
    }

    static Shelves fittedTo(Rules rules, SymbolKeys symbols, int bits) {
        int[] references = new int[symbols.count()];
        Arrays.fill(references, FIRST_RULE, references.length, -1);
        for (int item = 0; item < rules.items(); item++) {
            references[rules.symbol(item)]++;
        }
        long[] sorted = new long[symbols.count()];
        for (int symbol = 0; symbol < sorted.length; symbol++) {
            sorted[symbol] = (long) symbols.key(symbol) << 32 | references[symbol];
        }
        Arrays.sort(sorted);
        int[] keys = new int[sorted.length];
        int[] before = new int[sorted.length + 1];
        int distinct = 0;
        for (long entry : sorted) {
            if ((int) entry > 0 && (distinct == 0 || keys[distinct - 1] != (int) (entry >> 32))) {
                keys[distinct++] = (int) (entry >> 32);
                before[distinct] = before[distinct - 1];
            }
            before[distinct] += (int) entry;
        }
        Shelves shelves = new Shelves(bits);
        shelves.split(keys, before, 0, distinct, 0, 1 << bits);
        return shelves;
    }

    /** Halves the references of a range of keys, giving up some balance to cut where an earlier byte differs. */
    private void split(int[] keys, int[] before, int from, int to, int shelf, int count) {
        if (count == 1 || to - from <= 1) {
            Arrays.fill(firstKeys, shelf, shelf + count, firstKeys[shelf]);
            return;
        }
        int cut = from + 1;
        int cutShared = 0;
        double leastFault = Double.MAX_VALUE;
        for (int at = from + 1; at < to; at++) {
            int shared = Integer.numberOfLeadingZeros(keys[at] ^ keys[at - 1]) / 8 - 1;
            double imbalance = Math.abs(before[from] + before[to] - 2.0 * before[at]) / (before[to] - before[from]);
            double fault = imbalance + shared * DEEP_CUT_FAULT;
            if (fault < leastFault) {
                leastFault = fault;
                cut = at;
                cutShared = shared;
            }
        }
        firstKeys[shelf + count / 2] = keys[cut] & (-1 << (8 * (KEY_BYTES - 1 - cutShared)));
        split(keys, before, from, cut, shelf, count / 2);
        split(keys, before, cut, to, shelf + count / 2, count / 2);
    }

    /** Codes each first key byte by byte: as a step from the key before while the two agree, and then as it is. */
    void code(RangeCoder coder) {
        NumberModel model = new NumberModel(2 * KEY_BYTES, 3);
        for (int shelf = 1; shelf < firstKeys.length; shelf++) {
            int key = 0;
            boolean agrees = true;
            for (int place = 0; place < KEY_BYTES; place++) {
                int shift = 8 * (KEY_BYTES - 1 - place);
                int base = agrees ? (firstKeys[shelf - 1] >>> shift) & 0xFF : 0;
                long step =
                        model.code(coder, 2 * place + (agrees ? 1 : 0), ((firstKeys[shelf] >>> shift) - base) & 0xFF);
                key |= (int) ((base + step) & 0xFF) << shift;
                agrees &= step == 0;
            }
            firstKeys[shelf] = key;
        }
    }

    /** How many ranks of a bit length a shelf has; the top class takes all longer ones too. Refuses an empty class. */
    static int ranksInClass(int rankClass, int topClass, int shelfSize) throws CorruptArchiveException {
        int span = (rankClass == topClass ? shelfSize : Math.min(shelfSize, 1 << rankClass)) - ((1 << rankClass) >> 1);
        if (span <= 0) {
            throw new CorruptArchiveException("a page refers to a phrase that it has not defined");
        }
        return span;
    }

    int shelfOf(int key) {
        int shelf = 0;
        for (int step = firstKeys.length >> 1; step > 0; step >>= 1) {
            shelf += step & ((firstKeys[shelf + step] - key - 1) >> 31);
        }
        return shelf;
    }
}
