package dev.refrain.internal.model.grammar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A grammar of one text in flat arrays, of any depth. Symbols 0 to 255 are bytes and symbol {@code 256 + r} is rule
 * {@code r}. A rule refers only to earlier ones, and the last is the start rule; only that one may be empty.
 *
 * <p>Items of all rules are numbered together: rule {@code r} holds those from {@code begin(r)} to before
 * {@code end(r)}. Immutable.
 */
public final class Rules {
    public static final int FIRST_RULE = 256;

    private final int count;
    private final int[] begins;
    private final int[] symbols;
    private final long @Nullable [] repeats;

    /** Takes the arrays over. {@code begins} has an entry past the last rule; null repeats are all 1. */
    public Rules(int count, int[] begins, int[] symbols, long @Nullable [] repeats) {
        this.count = count;
        this.begins = begins;
        this.symbols = symbols;
        this.repeats = repeats;
    }

    /** The number of rules, with the start rule. */
    public int count() {
        return count;
    }

    public int start() {
        return count - 1;
    }

    public int items() {
        return begins[count];
    }

    public int begin(int rule) {
        return begins[rule];
    }

    public int end(int rule) {
        return begins[rule + 1];
    }

    public int symbol(int item) {
        return symbols[item];
    }

    /** How many times the item's symbol stands in a row: at least 1. */
    public long repeat(int item) {
        return repeats == null ? 1 : repeats[item];
    }

    public boolean hasRepeats() {
        return repeats != null;
    }

    public long heapBytes() {
        return 4L * begins.length + (repeats == null ? 4L : 12L) * symbols.length;
    }

    /**
     * The length of each symbol's text, indexed by symbol.
     *
     * @throws ArithmeticException if one overflows
     */
    public long[] lengths() {
        long[] lengths = new long[FIRST_RULE + count];
        Arrays.fill(lengths, 0, FIRST_RULE, 1);
        for (int rule = 0; rule < count; rule++) {
            long length = 0;
            for (int item = begins[rule]; item < begins[rule + 1]; item++) {
                length = Math.addExact(length, Math.multiplyExact(lengths[symbols[item]], repeat(item)));
            }
            lengths[FIRST_RULE + rule] = length;
        }
        return lengths;
    }

    /**
     * Rules as a walk from left to right finishes them, so that grammars which differ only in numbering come out the
     * same. The walk starts from the start rule, and before that, if {@code withUnused}, from each rule without a use.
     */
    public int[] postOrder(boolean withUnused) {
        boolean[] used = new boolean[count];
        for (int item = 0; item < items(); item++) {
            if (symbols[item] >= FIRST_RULE) {
                used[symbols[item] - FIRST_RULE] = true;
            }
        }
        boolean[] entered = new boolean[count];
        Ints order = new Ints();
        Ints suspended = new Ints();
        for (int root = withUnused ? 0 : start(); root < count; root++) {
            if (!used[root]) {
                suspended.add(root);
                suspended.add(begins[root]);
            }
            while (suspended.size() > 0) {
                int item = suspended.pop();
                int rule = suspended.pop();
                while (item < end(rule)) {
                    int child = symbols[item++] - FIRST_RULE;
                    if (child >= 0 && !entered[child]) {
                        entered[child] = true;
                        suspended.add(rule);
                        suspended.add(item);
                        rule = child;
                        item = begins[child];
                    }
                }
                order.add(rule);
            }
        }
        return order.toArray();
    }

    /** The given rules, renumbered in the given order, in which each must follow those that it uses. */
    public Rules select(int[] order) {
        int[] renamed = new int[count];
        int[] newBegins = new int[order.length + 1];
        for (int i = 0; i < order.length; i++) {
            renamed[order[i]] = FIRST_RULE + i;
            newBegins[i + 1] = newBegins[i] + end(order[i]) - begin(order[i]);
        }
        int[] newSymbols = new int[newBegins[order.length]];
        long[] newRepeats = repeats == null ? null : new long[newSymbols.length];
        int at = 0;
        for (int rule : order) {
            for (int item = begin(rule); item < end(rule); item++, at++) {
                newSymbols[at] = symbols[item] < FIRST_RULE ? symbols[item] : renamed[symbols[item] - FIRST_RULE];
                if (newRepeats != null) {
                    newRepeats[at] = repeat(item);
                }
            }
        }
        return new Rules(order.length, newBegins, newSymbols, newRepeats);
    }

    /** These rules, which have no repeats, and after them a new start rule. */
    Rules withStart(int[] start) {
        int[] allBegins = Arrays.copyOf(begins, count + 2);
        allBegins[count + 1] = items() + start.length;
        int[] allSymbols = Arrays.copyOf(symbols, items() + start.length);
        System.arraycopy(start, 0, allSymbols, items(), start.length);
        return new Rules(count + 1, allBegins, allSymbols, null);
    }

    /** Collects rules one after another. */
    public static final class Builder {
        private int[] begins = new int[16];
        private int[] symbols = new int[16];
        private long @Nullable [] repeats;
        private int count;
        private int items;

        /** Adds an item to the rule being built. */
        public void add(int symbol) {
            add(symbol, 1);
        }

        public void add(int symbol, long repeat) {
            if (items == symbols.length) {
                symbols = Arrays.copyOf(symbols, items + (items >> 1));
                repeats = repeats == null ? null : Arrays.copyOf(repeats, symbols.length);
            }
            if (repeat != 1 && repeats == null) {
                repeats = new long[symbols.length];
                Arrays.fill(repeats, 0, items, 1);
            }
            if (repeats != null) {
                repeats[items] = repeat;
            }
            symbols[items++] = symbol;
        }

        /** Ends the rule being built and returns its symbol. */
        public int endRule() {
            if (count + 1 == begins.length) {
                begins = Arrays.copyOf(begins, count + (count >> 1) + 1);
            }
            begins[++count] = items;
            return FIRST_RULE + count - 1;
        }

        public int pair(int left, int right) {
            add(left);
            add(right);
            return endRule();
        }

        public int count() {
            return count;
        }

        public int items() {
            return items;
        }

        /** The rules ended so far; the last is the start rule. */
        public Rules build() {
            return new Rules(count, begins, symbols, repeats);
        }
    }
}
