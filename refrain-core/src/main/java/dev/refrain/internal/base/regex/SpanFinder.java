package dev.refrain.internal.base.regex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the matches in a line as POSIX chooses them: leftmost, then longest. Skips empty ones. Not thread-safe. */
public final class SpanFinder {
    private static final int MAX_CACHED_BYTES = 8 << 20;

    /** An attempt that reads this far past its last match is worth remembering. */
    private static final int LONG_FAILURE = 64;

    private final Nfa nfa;
    private final NfaStepper stepper;
    private final Map<LineState, Node> nodes = new HashMap<>();
    private final @Nullable Node[] starts = new Node[3];
    private long cachedBytes;

    /** States known to lead to no match, by position over {@link #LONG_FAILURE}: they keep retries from rereading. */
    private final Map<Integer, LineState> hopeless = new HashMap<>();

    private LineState[] trail = new LineState[16];
    private byte[] line = new byte[0];
    private int length;
    private int start;
    private int end;
    private int kindBefore;

    /** A state of the anchored automaton, with its moves so far. */
    private static final class Node {
        final LineState state;
        final boolean[] acceptsBefore = new boolean[3];
        final @Nullable Node[] ascii = new Node[0x80];
        final Map<Integer, Node> others = new HashMap<>();

        Node(LineState state) {
            this.state = state;
        }
    }

    SpanFinder(Nfa nfa) {
        this.nfa = nfa;
        stepper = new NfaStepper(nfa);
    }

    /** Begins on a line, without its newline. */
    public void reset(byte[] bytes, int count) {
        line = bytes;
        length = count;
        end = 0;
        kindBefore = Assertion.EDGE;
        hopeless.clear();
    }

    /** Moves to the next match, if there is one. */
    public boolean next() {
        for (start = end; start < length; ) {
            end = longestMatch();
            if (end > start) {
                return true;
            }
            int symbol = symbolAt(start);
            kindBefore = nfa.kindOf(symbol);
            start += width(symbol);
        }
        end = length;
        return false;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    private int longestMatch() {
        Node node = starts[kindBefore];
        if (node == null) {
            node = node(new LineState(new int[] {nfa.matchStart}, kindBefore, 0));
            starts[kindBefore] = node;
        }
        int longest = start;
        int trailLength = 0;
        int lastBlock = 0;
        for (int at = start; !node.state.isDecided(); ) {
            int symbol = at < length ? symbolAt(at) : '\n';
            Node next = at < length ? move(node, symbol) : node;
            if (node.acceptsBefore[at < length ? next.state.before : Assertion.EDGE]) {
                longest = at;
                kindBefore = node.state.before;
                trailLength = 0;
            }
            if (at == length) {
                break;
            }
            node = next;
            int block = (at + width(symbol)) / LONG_FAILURE;
            if (block != at / LONG_FAILURE) {
                if (node.state.equals(hopeless.get(block))) {
                    break;
                }
                trail = trailLength < trail.length ? trail : Arrays.copyOf(trail, 2 * trailLength);
                trail[trailLength++] = node.state;
                lastBlock = block;
            }
            at += width(symbol);
        }
        // Leaving out the oldest spares short attempts the cost.
        for (int i = 1; i < trailLength; i++) {
            hopeless.put(lastBlock - (trailLength - 1 - i), trail[i]);
        }
        return longest;
    }

    private Node move(Node node, int symbol) {
        Node next = symbol < 0x80 ? node.ascii[symbol] : node.others.get(symbol);
        if (next == null) {
            int kind = nfa.kindOf(symbol);
            stepper.close(node.state.members, node.state.before, kind);
            next = node(new LineState(stepper.read(symbol, false), kind, 0));
            if (symbol < 0x80) {
                node.ascii[symbol] = next;
            } else {
                node.others.put(symbol, next);
                cachedBytes += 64;
            }
        }
        return next;
    }

    private Node node(LineState state) {
        if (cachedBytes > MAX_CACHED_BYTES) {
            nodes.clear();
            Arrays.fill(starts, null);
            cachedBytes = 0;
        }
        Node node = nodes.get(state);
        if (node == null) {
            node = new Node(state);
            for (int after = 0; after < node.acceptsBefore.length; after++) {
                node.acceptsBefore[after] = stepper.goalsMet(state.members, state.before, after) > 0;
            }
            nodes.put(state, node);
            cachedBytes += 700 + state.heapBytes();
        }
        return node;
    }

    private int symbolAt(int at) {
        return nfa.utf8 ? Utf8.symbolAt(line, at, length) : line[at] & 0xFF;
    }

    private int width(int symbol) {
        return nfa.utf8 ? Utf8.width(symbol) : 1;
    }
}
