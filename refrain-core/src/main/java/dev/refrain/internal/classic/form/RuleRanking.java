package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.Rules;

/**
 * Guesses the order in which a scheme made its rules, from the rules alone: of those whose items are all placed, the
 * one with the least key comes next.
 */
final class RuleRanking {
    /** The order in which they are stored. */
    static final int STORED = 0;

    /** Most occurrences first, then by the first two items. This is exactly Re-Pair's order. */
    static final int FREQUENCY = 1;

    /** Most bytes saved first, which is near the order of the greedy phrase schemes. */
    static final int SAVING = 2;

    /** Level by level. */
    static final int HEIGHT = 3;

    private final Rules rules;
    private final int guess;
    private final long[] keys;
    private final long[] ties;
    private final int[] places;
    private final int[] heap;
    private int heapSize;

    private RuleRanking(Rules rules, int guess) {
        this.rules = rules;
        this.guess = guess;
        this.keys = guess == HEIGHT ? heights() : negatedGains();
        this.ties = new long[rules.start()];
        this.places = new int[rules.start()];
        this.heap = new int[rules.start()];
    }

    /** All rules but the start rule, in the guessed order. */
    static int[] order(Rules rules, int guess) {
        if (guess != STORED) {
            return new RuleRanking(rules, guess).order();
        }
        int[] order = new int[rules.start()];
        for (int rule = 0; rule < order.length; rule++) {
            order[rule] = rule;
        }
        return order;
    }

    private int[] order() {
        int count = rules.start();
        // Each rule's uses form a chain of items, numbered from 1 so that 0 ends it.
        int[] latestUse = new int[count];
        int[] earlierUse = new int[rules.begin(count) + 1];
        int[] owner = new int[earlierUse.length];
        int[] unplacedItems = new int[count];
        for (int rule = 0; rule < count; rule++) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int child = rules.symbol(item) - FIRST_RULE;
                if (child >= 0) {
                    earlierUse[item + 1] = latestUse[child];
                    latestUse[child] = item + 1;
                    owner[item + 1] = rule;
                    unplacedItems[rule]++;
                }
            }
            if (unplacedItems[rule] == 0) {
                push(rule);
            }
        }
        int[] order = new int[count];
        for (int place = 0; place < count; place++) {
            int rule = pop();
            order[place] = rule;
            places[rule] = place;
            for (int use = latestUse[rule]; use > 0; use = earlierUse[use]) {
                if (--unplacedItems[owner[use]] == 0) {
                    push(owner[use]);
                }
            }
        }
        return order;
    }

    private long[] heights() {
        long[] heights = new long[rules.count()];
        for (int rule = 0; rule < heights.length; rule++) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int child = rules.symbol(item) - FIRST_RULE;
                heights[rule] = Math.max(heights[rule], child < 0 ? 0 : heights[child] + 1);
            }
        }
        return heights;
    }

    private long[] negatedGains() {
        long[] gains = new long[rules.count()];
        gains[rules.start()] = -1;
        for (int rule = rules.start(); rule >= 0; rule--) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                if (rules.symbol(item) >= FIRST_RULE) {
                    gains[rules.symbol(item) - FIRST_RULE] += gains[rule] * rules.repeat(item);
                }
            }
        }
        if (guess == SAVING) {
            long[] lengths = rules.lengths();
            for (int rule = 0; rule < gains.length; rule++) {
                gains[rule] *= lengths[FIRST_RULE + rule] - 1;
            }
        }
        return gains;
    }

    private long renumbered(int item) {
        int symbol = rules.symbol(item);
        return symbol < FIRST_RULE ? symbol : FIRST_RULE + places[symbol - FIRST_RULE];
    }

    private boolean precedes(int rule, int other) {
        if (keys[rule] != keys[other]) {
            return keys[rule] < keys[other];
        }
        return ties[rule] != ties[other] ? ties[rule] < ties[other] : rule < other;
    }

    private void push(int rule) {
        if (guess == FREQUENCY) {
            int first = rules.begin(rule);
            ties[rule] = renumbered(first) << 32 | (first + 1 < rules.end(rule) ? renumbered(first + 1) : 0);
        }
        int at = heapSize++;
        for (; at > 0 && precedes(rule, heap[(at - 1) / 2]); at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = rule;
    }

    private int pop() {
        int least = heap[0];
        int last = heap[--heapSize];
        int at = 0;
        for (int child = 1; child < heapSize; child = 2 * at + 1) {
            if (child + 1 < heapSize && precedes(heap[child + 1], heap[child])) {
                child++;
            }
            if (!precedes(heap[child], last)) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = last;
        return least;
    }
}
