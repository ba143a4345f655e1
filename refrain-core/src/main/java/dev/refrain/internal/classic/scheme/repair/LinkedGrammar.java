package dev.refrain.internal.classic.scheme.repair;

import static dev.refrain.internal.classic.scheme.repair.Nodes.LINK;
import static dev.refrain.internal.classic.scheme.repair.Nodes.NEXT;
import static dev.refrain.internal.classic.scheme.repair.Nodes.NIL;
import static dev.refrain.internal.classic.scheme.repair.Nodes.OWNER;
import static dev.refrain.internal.classic.scheme.repair.Nodes.PAIR;
import static dev.refrain.internal.classic.scheme.repair.Nodes.PREVIOUS;
import static dev.refrain.internal.classic.scheme.repair.Nodes.SYMBOL;
import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import org.jspecify.annotations.Nullable;

/**
 * A grammar whose right-hand sides are linked lists of items: runs of a letter (one of Re-Pair's symbols), and
 * references to variables. A variable refers only to smaller ones. Popping a run out of a variable into every place
 * that refers to it changes the grammar but not its string, so no pair's count changes.
 */
final class LinkedGrammar {
    private static final int BYTES_PER_VARIABLE = 28;

    private final Nodes nodes;
    private final ExposedLetters exposed;
    private final Ints path = new Ints();
    private final int root;

    /** How often each variable occurs in the derivation tree. */
    private final long[] weights;

    private final int[] heads;
    private final int[] tails;
    private final int[] references;
    private final int[] firstLetters;
    private final int[] lastLetters;

    /** Copies rules that have no repeat counts. A rule that is used once is written out where it is used. */
    LinkedGrammar(Rules rules, Nodes nodes, ExposedLetters exposed, MemoryLedger ledger) throws LimitExceededException {
        this.nodes = nodes;
        this.exposed = exposed;
        int count = rules.count();
        ledger.reserve(rules.heapBytes() + (long) BYTES_PER_VARIABLE * count);
        root = rules.start();
        weights = new long[count];
        heads = new int[count];
        tails = new int[count];
        references = new int[count];
        firstLetters = new int[count];
        lastLetters = new int[count];
        boolean[] shared = weigh(rules);
        for (int rule = 0; rule < count; rule++) {
            if (shared[rule] || rule == root) {
                copy(rules, rule, shared);
            }
        }
        ledger.release(rules.heapBytes());
    }

    /** Returns which rules are used more than once. */
    private boolean[] weigh(Rules rules) {
        boolean[] shared = new boolean[rules.count()];
        weights[root] = 1;
        for (int rule = root; rule >= 0; rule--) {
            for (int item = rules.begin(rule); weights[rule] > 0 && item < rules.end(rule); item++) {
                int used = rules.symbol(item) - FIRST_RULE;
                if (used >= 0) {
                    shared[used] = weights[used] > 0;
                    weights[used] += weights[rule];
                }
            }
        }
        return shared;
    }

    private void copy(Rules rules, int variable, boolean[] shared) throws LimitExceededException {
        int item = rules.begin(variable);
        int end = rules.end(variable);
        while (item < end || path.size() > 0) {
            if (item == end) {
                end = path.pop();
                item = path.pop();
                continue;
            }
            int symbol = rules.symbol(item++);
            int used = symbol - FIRST_RULE;
            if (used >= 0 && !shared[used]) {
                path.add(item);
                path.add(end);
                item = rules.begin(used);
                end = rules.end(used);
            } else {
                int node = insert(variable, tails[variable], NIL, used < 0 ? symbol : ~used);
                if (used >= 0) {
                    nodes.set(node, LINK, references[used]);
                    references[used] = node;
                }
            }
        }
        firstLetters[variable] = firstLetter(heads[variable]);
        lastLetters[variable] = lastLetter(tails[variable]);
    }

    int root() {
        return root;
    }

    /** A variable's first item, or NIL if it is not in use. */
    int head(int variable) {
        return heads[variable];
    }

    /** How often an item occurs in the derivation tree. */
    long weight(int item) {
        return weights[nodes.get(item, OWNER)];
    }

    int firstLetter(int item) {
        int symbol = nodes.get(item, SYMBOL);
        return symbol >= 0 ? symbol : firstLetters[~symbol];
    }

    int lastLetter(int item) {
        int symbol = nodes.get(item, SYMBOL);
        return symbol >= 0 ? symbol : lastLetters[~symbol];
    }

    /** How many times an item that is a letter repeats it. */
    long runLength(int item) {
        int run = nodes.get(item, LINK);
        return run == NIL ? 1 : nodes.runLength(run);
    }

    /** Gives a single letter a run, listed under the pair of that letter twice. Counts do not change. */
    void attachRun(int item, long length, int pair) throws LimitExceededException {
        int run = nodes.create();
        nodes.setRunLength(run, length);
        nodes.set(run, LINK, item);
        nodes.joinPair(run, pair);
        nodes.set(item, LINK, run);
    }

    /** Notes a variable's new first letter, and returns the first of the references to it. */
    int changeFirstLetter(int variable, int letter) {
        firstLetters[variable] = letter;
        return references[variable];
    }

    /** Notes a variable's new last letter, and returns the first of the references to it. */
    int changeLastLetter(int variable, int letter) {
        lastLetters[variable] = letter;
        return references[variable];
    }

    /** A new item with no pair. */
    int insertBefore(int item, int symbol) throws LimitExceededException {
        return insert(nodes.get(item, OWNER), nodes.get(item, PREVIOUS), item, symbol);
    }

    /** Drops an item that is a letter, with its run. Counts do not change. */
    void remove(int item) {
        connect(nodes.get(item, OWNER), nodes.get(item, PREVIOUS), nodes.get(item, NEXT));
        if (nodes.get(item, LINK) != NIL) {
            nodes.free(nodes.get(item, LINK));
        }
        nodes.free(item);
    }

    /** Pops until an item and the next are both letters. The item keeps its pair; the next may be a new node. */
    void uncross(int item) throws LimitExceededException {
        for (int at = item; nodes.get(at, SYMBOL) < 0; at = tails[~nodes.get(at, SYMBOL)]) {
            path.add(~nodes.get(at, SYMBOL));
        }
        while (path.size() > 0) {
            popLast(path.pop());
        }
        for (int at = nodes.get(item, NEXT); nodes.get(at, SYMBOL) < 0; at = heads[~nodes.get(at, SYMBOL)]) {
            path.add(~nodes.get(at, SYMBOL));
        }
        while (path.size() > 0) {
            popFirst(path.pop());
        }
    }

    /** Moves a variable's first item, a letter, to before each reference. */
    private void popFirst(int variable) throws LimitExceededException {
        int popped = heads[variable];
        if (popped == tails[variable]) {
            dissolve(variable);
            return;
        }
        for (int reference = references[variable]; reference != NIL; reference = nodes.get(reference, LINK)) {
            int copy = insertBefore(reference, 0);
            copyLetter(popped, copy);
            nodes.joinPair(copy, nodes.get(popped, PAIR));
        }
        remove(popped);
        firstLetters[variable] = firstLetter(heads[variable]);
    }

    /**
     * Moves a variable's last item, a letter, to after each reference. It is the old node that becomes the letter, so
     * that a node stays the place of the same pair.
     */
    private void popLast(int variable) throws LimitExceededException {
        int popped = tails[variable];
        if (popped == heads[variable]) {
            dissolve(variable);
            return;
        }
        int newTail = nodes.get(popped, PREVIOUS);
        int reference = references[variable];
        references[variable] = NIL;
        while (reference != NIL) {
            int next = nodes.get(reference, LINK);
            int moved = insertBefore(reference, ~variable);
            nodes.set(moved, LINK, references[variable]);
            references[variable] = moved;
            nodes.joinPair(moved, nodes.get(newTail, PAIR));
            copyLetter(popped, reference);
            reference = next;
        }
        remove(popped);
        nodes.leavePair(newTail);
        lastLetters[variable] = lastLetter(newTail);
    }

    /** Puts a variable's only item, a letter, in place of each reference. */
    private void dissolve(int variable) throws LimitExceededException {
        int reference = references[variable];
        references[variable] = NIL;
        while (reference != NIL) {
            int next = nodes.get(reference, LINK);
            copyLetter(heads[variable], reference);
            reference = next;
        }
        remove(heads[variable]);
    }

    private void copyLetter(int from, int to) throws LimitExceededException {
        nodes.set(to, SYMBOL, nodes.get(from, SYMBOL));
        nodes.set(to, LINK, NIL);
        exposed.noteCopy(nodes.get(to, SYMBOL), to);
        int run = nodes.get(from, LINK);
        if (run != NIL) {
            attachRun(to, nodes.runLength(run), nodes.get(run, PAIR));
        }
    }

    private int insert(int owner, int previous, int next, int symbol) throws LimitExceededException {
        int item = nodes.create();
        nodes.set(item, SYMBOL, symbol);
        nodes.set(item, OWNER, owner);
        connect(owner, previous, item);
        connect(owner, item, next);
        return item;
    }

    private void connect(int owner, int previous, int next) {
        if (previous == NIL) {
            heads[owner] = next;
        } else {
            nodes.set(previous, NEXT, next);
        }
        if (next == NIL) {
            tails[owner] = previous;
        } else {
            nodes.set(next, PREVIOUS, previous);
        }
    }

    /** Returns the length of the string, and writes it from {@code offset} if there is a target. */
    long expand(int @Nullable [] target, int offset) {
        long length = 0;
        path.add(heads[root]);
        while (path.size() > 0) {
            int item = path.pop();
            if (nodes.get(item, NEXT) != NIL) {
                path.add(nodes.get(item, NEXT));
            }
            int symbol = nodes.get(item, SYMBOL);
            if (symbol < 0) {
                path.add(heads[~symbol]);
                continue;
            }
            for (long copies = runLength(item); copies > 0; copies--, length++) {
                if (target != null) {
                    target[offset + (int) length] = symbol;
                }
            }
        }
        return length;
    }
}
