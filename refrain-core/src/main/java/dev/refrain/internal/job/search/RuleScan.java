package dev.refrain.internal.job.search;

import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/**
 * Runs a scanner over a page's rules without expanding them. A rule entered in a state that it has been entered in
 * before is not read again: its marks are copied from that earlier place.
 */
final class RuleScan {
    /** Leaves room in an int for a state and the two flags. */
    static final int MAX_LENGTH = 1 << 29;

    private static final int HAS_HIT = 1;
    private static final int HAS_NEWLINE = 2;
    private static final int FLAG_BITS = 2;

    // A rule's record in the memo: its length, then its last two readings, the more recently used first.
    private static final int RECORD = 8;
    private static final int READING = 3;
    private static final int ENTERED = 1;
    private static final int OUTCOME = 2;
    private static final int POSITION = 3;

    private static final int FRAME = 4;

    private final Rules rules;
    private final Scanner scanner;
    private final int terminator;
    private final Marks newlines;
    private final Marks hits;
    private final int[] memo;
    private int[] stack = new int[16 * FRAME];
    private int depth;
    private int item;
    private int end;
    private int position;
    private int state;
    private int flags;

    RuleScan(Rules rules, int[] lengths, Scanner scanner, Marks newlines, Marks hits) {
        this.rules = rules;
        this.scanner = scanner;
        this.newlines = newlines;
        this.hits = hits;
        terminator = scanner.terminator();
        memo = new int[RECORD * rules.count()];
        for (int rule = 0; rule < rules.count(); rule++) {
            memo[RECORD * rule] = lengths[Rules.FIRST_RULE + rule];
        }
    }

    /** Returns false, with the marks unfinished, if the scanner gave up. */
    boolean run() {
        item = rules.begin(rules.start());
        end = rules.items();
        state = scanner.start();
        while (depth > 0 || item < end) {
            if (!readItems()) {
                return false;
            }
        }
        return true;
    }

    /** Does a short stretch, so that the JIT compiles a whole method soon in place of patching a running loop. */
    private boolean readItems() {
        for (int steps = 0; steps < 64; steps++) {
            if (item < end) {
                int symbol = rules.symbol(item++);
                if (symbol >= Rules.FIRST_RULE) {
                    readRule(symbol - Rules.FIRST_RULE);
                } else if (!readByte(symbol)) {
                    return false;
                }
            } else if (depth > 0) {
                leaveRule();
            }
        }
        return true;
    }

    private boolean readByte(int value) {
        int step = scanner.step(state, value);
        if (step == Scanner.GAVE_UP) {
            return false;
        }
        if ((step & 1) != 0) {
            hits.set(position);
            flags |= HAS_HIT;
        }
        if (value == terminator) {
            newlines.set(position);
            flags |= HAS_NEWLINE;
        }
        state = step >>> 1;
        position++;
        return true;
    }

    private void readRule(int rule) {
        int record = RECORD * rule;
        // States are stored complemented, so that an empty record holds none.
        if (memo[record + ENTERED] != ~state) {
            if (memo[record + READING + ENTERED] != ~state) {
                enterRule(rule);
                return;
            }
            remember(record, state, memo[record + READING + OUTCOME], memo[record + READING + POSITION]);
        }
        int outcome = memo[record + OUTCOME];
        if ((outcome & HAS_HIT) != 0) {
            hits.copy(memo[record + POSITION], position, memo[record]);
        }
        if ((outcome & HAS_NEWLINE) != 0) {
            newlines.copy(memo[record + POSITION], position, memo[record]);
        }
        flags |= outcome & (HAS_HIT | HAS_NEWLINE);
        state = outcome >>> FLAG_BITS;
        position += memo[record];
    }

    private void enterRule(int rule) {
        stack = depth < stack.length ? stack : Arrays.copyOf(stack, 2 * depth);
        stack[depth++] = item;
        stack[depth++] = end;
        stack[depth++] = state;
        stack[depth++] = flags;
        item = rules.begin(rule);
        end = rules.end(rule);
        flags = 0;
    }

    private void leaveRule() {
        int outcome = state << FLAG_BITS | flags;
        flags |= stack[--depth];
        int entered = stack[--depth];
        end = stack[--depth];
        item = stack[--depth];
        int record = RECORD * (rules.symbol(item - 1) - Rules.FIRST_RULE);
        remember(record, entered, outcome, position - memo[record]);
    }

    private void remember(int record, int entered, int outcome, int at) {
        memo[record + READING + ENTERED] = memo[record + ENTERED];
        memo[record + READING + OUTCOME] = memo[record + OUTCOME];
        memo[record + READING + POSITION] = memo[record + POSITION];
        memo[record + ENTERED] = ~entered;
        memo[record + OUTCOME] = outcome;
        memo[record + POSITION] = at;
    }
}
