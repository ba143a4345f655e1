package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Dfa;
import dev.refrain.internal.base.regex.LineState;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.HashMap;

/** Works out each node's {@link LineSummary} once, from those of its halves. Not thread-safe. */
final class LineSummaries {
    /** A longer head or tail is followed down the grammar, where copies of it share the work. */
    private static final int MAX_WHOLE_EDGE = 1 << 12;

    /** Over a shorter head only the last move is remembered. */
    private static final int LONG_HEAD = 1 << 9;

    private static final int MOVES_BEFORE_RELATIONS = 4;
    private static final int FIRST_READ = 1 << 7;

    final PageIndexes pages;
    final Memo<LineSummary> memo;
    final LineState start;

    private final Dfa dfa;
    private final boolean invert;
    private final byte[] buffer = new byte[1 << 12];

    LineSummaries(SelectionScanner scanner, boolean invert, Budget budget) {
        this.invert = invert;
        dfa = scanner.dfa();
        start = dfa.state(Dfa.START);
        pages = new PageIndexes(scanner, budget);
        memo = new Memo<>(pages, budget);
    }

    /** Whether a line that ends in this state is selected. */
    boolean selects(LineState state) {
        return dfa.matchesAtEnd(state) != invert;
    }

    LineSummary of(Grammar node, Memo<LineSummary>.Scope scope) throws IOException {
        LineSummary summary = scope.get(node);
        if (summary == null) {
            summary = new LineSummary(node, scope, start);
            Page page = node.rangePage();
            if (node instanceof Grammar.Deferred leaf) {
                copy(inside(leaf), summary);
            } else if ((page == null || !takeWhole(summary, pages.get(page))) && node instanceof Grammar.Pair pair) {
                join(of(pair.left(), scope), of(pair.right(), scope), summary);
            }
            scope.put(node, summary);
        }
        return summary;
    }

    /** The summary of a volume's range. A leaf's own summary does not keep it, so the volume can be dropped. */
    LineSummary inside(Grammar.Deferred leaf) throws IOException {
        Memo<LineSummary>.Scope scope = memo.enter(leaf);
        return of(scope.open(leaf), scope);
    }

    /** The state after a node's head. */
    LineState advance(LineState state, LineSummary summary) throws IOException {
        if (state.isDecided() || summary.head == 0) {
            return state;
        }
        LineSummary owner = summary.headOwner;
        LineState reached = state.equals(owner.lastEntered) ? owner.lastReached : null;
        if (reached == null) {
            reached = owner.head > LONG_HEAD && owner.lastEntered != null ? recall(state, owner) : read(state, owner);
            owner.lastEntered = state;
            owner.lastReached = reached;
        }
        return reached;
    }

    /**
     * Remembers every move over a long head. Once the DFA has shown that it has too many states for that, a move is
     * put together from the moves of single NFA states: the rows of the node's relation, of which there are few.
     */
    private LineState recall(LineState state, LineSummary owner) throws IOException {
        if (owner.moves == null) {
            owner.moves = new HashMap<>();
        }
        LineState reached = owner.moves.get(state);
        if (reached != null) {
            return reached;
        }
        Budget.checkInterrupt();
        if (dfa.overflows() > 0 && owner.moves.size() >= MOVES_BEFORE_RELATIONS && state.parts() > 1) {
            LineState[] rows = new LineState[state.parts()];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = recall(state.part(i), owner);
            }
            return LineState.union(rows);
        }
        reached = read(state, owner);
        owner.scope.charge(state.heapBytes() + reached.heapBytes());
        owner.moves.put(state, reached);
        return reached;
    }

    private LineState read(LineState state, LineSummary owner) throws IOException {
        if (owner.left != null && owner.right != null) {
            return advance(advance(state, owner.left), owner.right);
        }
        if (owner.headBytes != null) {
            return dfa.state(dfa.run(dfa.row(state), owner.headBytes, 0, owner.headBytes.length));
        }
        if (owner.node instanceof Grammar.Deferred leaf) {
            return advance(state, inside(leaf));
        }
        return run(state, owner.node, 0, owner.head);
    }

    private LineState run(LineState state, Grammar range, long from, long to) throws IOException {
        for (int step = FIRST_READ; from < to && !state.isDecided(); step = buffer.length) {
            int count = (int) Math.min(step, to - from);
            // Reading may scan a page and so drop the table: no row is held across it.
            pages.read(range, from, buffer, 0, count);
            state = dfa.state(dfa.run(dfa.row(state), buffer, 0, count));
            from += count;
        }
        return state;
    }

    /** Summarises a range from its page's marks, unless it has halves and a long edge. */
    private boolean takeWhole(LineSummary summary, PageIndex index) throws IOException {
        Grammar node = summary.node;
        int from = node.rangeOffset();
        int to = from + (int) node.length();
        int newlines = index.newlines.rank(to) - index.newlines.rank(from);
        int first = newlines == 0 ? to : index.newlines.next(from);
        int afterLast = newlines == 0 ? to : index.newlines.previous(to) + 1;
        if (node instanceof Grammar.Pair && Math.max(first - from, to - afterLast) > MAX_WHOLE_EDGE) {
            return false;
        }
        if (newlines > 0) {
            summary.newlines = newlines;
            summary.head = (long) first - from;
            summary.tail = (long) to - afterLast;
            summary.selected = (long) index.hits.rank(afterLast) - index.hits.rank(first + 1);
            summary.afterTail = run(start, node, afterLast - from, node.length());
        }
        return true;
    }

    private void join(LineSummary left, LineSummary right, LineSummary both) throws IOException {
        both.left = left;
        both.right = right;
        both.newlines = left.newlines + right.newlines;
        both.selected = left.selected + right.selected;
        both.tail = right.tail;
        both.afterTail = right.afterTail;
        if (left.newlines == 0) {
            both.head = left.head + right.head;
            return;
        }
        both.head = left.head;
        both.headOwner = left.headOwner;
        LineState middle = advance(left.afterTail, right);
        if (right.newlines == 0) {
            both.tail = left.tail + right.head;
            both.afterTail = middle;
        } else if (selects(middle)) {
            both.selected++;
        }
    }

    private void copy(LineSummary from, LineSummary to) throws IOException {
        if (from.head <= LONG_HEAD) {
            to.headBytes = new byte[(int) from.head];
            pages.read(from.node, 0, to.headBytes, 0, to.headBytes.length);
        }
        to.newlines = from.newlines;
        to.head = from.head;
        to.tail = from.tail;
        to.selected = from.selected;
        to.afterTail = from.afterTail;
    }
}
