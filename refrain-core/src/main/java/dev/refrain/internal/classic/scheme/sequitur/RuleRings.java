package dev.refrain.internal.classic.scheme.sequitur;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/**
 * Rules as rings of nodes, each closed by a guard. A rule is known by its guard, and its symbol is 256 more. A node
 * holds a symbol; a guard holds the complement of its rule's uses.
 */
final class RuleRings {
    static final int START = 0;

    private static final int VALUE = 0;
    private static final int PREVIOUS = 1;
    private static final int NEXT = 2;
    private static final int FIELDS = 3;
    private static final int FREE = Integer.MIN_VALUE;
    private static final int MAX_NODES = 1 << 29;

    private final MemoryLedger ledger;
    private int[] nodes = new int[FIELDS * 256];
    private int limit;

    /** The start rule's guard is never freed, so it can end the list of free nodes. */
    private int firstFree = START;

    RuleRings(MemoryLedger ledger) throws LimitExceededException {
        this.ledger = ledger;
        newRule();
    }

    int symbol(int node) {
        return nodes[FIELDS * node + VALUE];
    }

    int previous(int node) {
        return nodes[FIELDS * node + PREVIOUS];
    }

    int next(int node) {
        return nodes[FIELDS * node + NEXT];
    }

    /** False for a guard, and for a node that has been freed. */
    boolean isSymbol(int node) {
        return symbol(node) >= 0;
    }

    boolean startsDigram(int node) {
        return isSymbol(node) && isSymbol(next(node));
    }

    boolean isUsedOnce(int symbol) {
        return symbol >= FIRST_RULE && symbol(symbol - FIRST_RULE) == ~1;
    }

    int newRule() throws LimitExceededException {
        int guard = allocate(~0);
        link(guard, guard);
        return guard;
    }

    /** Returns the new node. */
    int insertAfter(int node, int symbol) throws LimitExceededException {
        int inserted = allocate(symbol);
        link(inserted, next(node));
        link(node, inserted);
        addUses(symbol, 1);
        return inserted;
    }

    void remove(int node) {
        addUses(symbol(node), -1);
        link(previous(node), next(node));
        free(node);
    }

    /** Puts a rule's symbols in place of its only use. */
    void inline(int use) {
        int guard = symbol(use) - FIRST_RULE;
        link(previous(use), next(guard));
        link(previous(guard), next(use));
        free(use);
        free(guard);
    }

    /** The rules in the order in which a walk from left to right finishes them. */
    Rules toRules() throws LimitExceededException {
        ledger.reserve(5L * Integer.BYTES * limit);
        int[] symbols = new int[limit];
        Rules.Builder out = new Rules.Builder();
        Ints suspended = new Ints();
        for (suspended.add(next(START)); suspended.size() > 0; ) {
            int node = suspended.pop();
            if (isSymbol(node)) {
                suspended.add(next(node));
                if (symbol(node) >= FIRST_RULE && symbols[symbol(node) - FIRST_RULE] == 0) {
                    suspended.add(next(symbol(node) - FIRST_RULE));
                }
                continue;
            }
            for (int item = next(node); item != node; item = next(item)) {
                out.add(symbol(item) < FIRST_RULE ? symbol(item) : symbols[symbol(item) - FIRST_RULE]);
            }
            symbols[node] = out.endRule();
        }
        return out.build();
    }

    private void addUses(int symbol, int change) {
        if (symbol >= FIRST_RULE) {
            nodes[FIELDS * (symbol - FIRST_RULE) + VALUE] -= change;
        }
    }

    private void link(int left, int right) {
        nodes[FIELDS * left + NEXT] = right;
        nodes[FIELDS * right + PREVIOUS] = left;
    }

    private int allocate(int value) throws LimitExceededException {
        int node = firstFree;
        if (node != START) {
            firstFree = next(node);
        } else {
            if (FIELDS * limit == nodes.length) {
                grow();
            }
            node = limit++;
        }
        nodes[FIELDS * node + VALUE] = value;
        return node;
    }

    private void grow() throws LimitExceededException {
        int capacity = limit + limit / 2;
        ledger.requireCount(capacity, MAX_NODES, "symbols");
        ledger.reserve((long) Integer.BYTES * FIELDS * capacity);
        nodes = Arrays.copyOf(nodes, FIELDS * capacity);
        ledger.release((long) Integer.BYTES * FIELDS * limit);
    }

    private void free(int node) {
        nodes[FIELDS * node + VALUE] = FREE;
        nodes[FIELDS * node + NEXT] = firstFree;
        firstFree = node;
    }
}
