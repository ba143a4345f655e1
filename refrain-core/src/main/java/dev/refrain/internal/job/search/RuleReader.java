package dev.refrain.internal.job.search;

import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/** Reads ranges of a page from its rules, for as long as that is less work than expanding the page. */
final class RuleReader {
    private static final int ITEMS_PER_CHECKPOINT = 16;

    /** A step here costs about as much as this many bytes of a whole expansion. */
    private static final int STEP_COST = 12;

    private final Rules rules;
    private final int[] lengths;

    /** Where every few items of the start rule begin in the text. */
    private final int[] checkpoints;

    private int[] stack = new int[64];
    private long stepsLeft;

    RuleReader(Rules rules, int length) {
        this.rules = rules;
        stepsLeft = length / STEP_COST;
        lengths = new int[Rules.FIRST_RULE + rules.count()];
        Arrays.fill(lengths, 0, Rules.FIRST_RULE, 1);
        for (int rule = 0; rule < rules.start(); rule++) {
            lengths[Rules.FIRST_RULE + rule] = lengthOf(rules.begin(rule), rules.end(rule));
        }
        int first = rules.begin(rules.start());
        checkpoints = new int[(rules.items() - first - 1) / ITEMS_PER_CHECKPOINT + 1];
        for (int i = 1; i < checkpoints.length; i++, first += ITEMS_PER_CHECKPOINT) {
            checkpoints[i] = checkpoints[i - 1] + lengthOf(first, first + ITEMS_PER_CHECKPOINT);
        }
    }

    private int lengthOf(int fromItem, int toItem) {
        int length = 0;
        for (int item = fromItem; item < toItem; item++) {
            length += lengths[rules.symbol(item)];
        }
        return length;
    }

    /** The length of each symbol's text but the start rule's. */
    int[] lengths() {
        return lengths;
    }

    long heapBytes() {
        return rules.heapBytes() + 4L * lengths.length + 4L * checkpoints.length;
    }

    /** Whether reading this many more bytes would still leave less done than an expansion. */
    boolean affords(long count) {
        return count < stepsLeft;
    }

    void read(int position, byte[] target, int offset, int count) {
        int found = Arrays.binarySearch(checkpoints, position);
        int checkpoint = found >= 0 ? found : -found - 2;
        int skip = position - checkpoints[checkpoint];
        int item = rules.begin(rules.start()) + checkpoint * ITEMS_PER_CHECKPOINT;
        int end = rules.items();
        int depth = 0;
        for (int stop = offset + count; offset < stop; stepsLeft--) {
            if (item == end) {
                end = stack[--depth];
                item = stack[--depth];
                continue;
            }
            int symbol = rules.symbol(item++);
            if (skip > 0 && skip >= lengths[symbol]) {
                skip -= lengths[symbol];
            } else if (symbol < Rules.FIRST_RULE) {
                target[offset++] = (byte) symbol;
            } else {
                stack = depth < stack.length ? stack : Arrays.copyOf(stack, 2 * depth);
                stack[depth++] = item;
                stack[depth++] = end;
                item = rules.begin(symbol - Rules.FIRST_RULE);
                end = rules.end(symbol - Rules.FIRST_RULE);
            }
        }
    }
}
