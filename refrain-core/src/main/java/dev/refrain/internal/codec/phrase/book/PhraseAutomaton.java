package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import java.util.Arrays;

/**
 * Finds all the phrases that end at each position of a text (Aho and Corasick). States 0 to 255 are the bytes, so
 * there is no root to fall back to.
 */
final class PhraseAutomaton {
    static final int NONE = -1;

    /** The edge into each state, as parent and byte. Most states follow their parent and need no hashing. */
    private int[] edges;

    private final int[] branches;
    private final int branchShift;
    private int[] fallbacks = new int[0];
    private int[] longest;
    private final int[] shorter;
    private int states = FIRST_RULE;

    /** Holds the symbols up to {@code maxLength} long, as many as fit; each is at its offset in the text. */
    PhraseAutomaton(byte[] text, int[] offsets, int[] lengths, int maxLength) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(lengths.length) + 1;
        branches = new int[1 << bits];
        branchShift = Integer.SIZE - bits;
        shorter = new int[lengths.length];
        Arrays.fill(shorter, NONE);
        edges = new int[1 << 12];
        longest = new int[edges.length];
        Arrays.fill(edges, 0, FIRST_RULE, NONE);
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            longest[symbol] = symbol;
        }
        for (int symbol = FIRST_RULE; symbol < lengths.length - 1; symbol++) {
            if (lengths[symbol] <= maxLength) {
                insert(symbol, text, offsets[symbol], lengths[symbol]);
            }
        }
        link(maxLength);
    }

    /** The state after one more byte; {@link #NONE} is the state before any. */
    int next(int state, int value) {
        for (; state != NONE; state = fallbacks[state]) {
            int child = child(state, value);
            if (child != NONE) {
                return child;
            }
        }
        return value;
    }

    /** The longest phrase or byte that ends in a state. */
    int longest(int state) {
        return longest[state];
    }

    /** The longest phrase or byte that is a proper suffix of one, or {@link #NONE}. */
    int shorter(int symbol) {
        return shorter[symbol];
    }

    private int child(int state, int value) {
        int edge = state << 8 | value;
        if (edges[state + 1] == edge) {
            return state + 1;
        }
        for (int slot = home(edge); branches[slot] != 0; slot = (slot + 1) & (branches.length - 1)) {
            if (edges[branches[slot]] == edge) {
                return branches[slot];
            }
        }
        return NONE;
    }

    private int home(int edge) {
        return (edge * 0x9E3779B1) >>> branchShift;
    }

    private void insert(int symbol, byte[] text, int offset, int length) {
        if (states + length >= edges.length) {
            edges = Arrays.copyOf(edges, (states + length) * 3 / 2);
            longest = Arrays.copyOf(longest, edges.length);
        }
        int state = text[offset] & 0xFF;
        for (int i = 1; i < length; i++) {
            int value = text[offset + i] & 0xFF;
            edges[states] = NONE;
            int child = child(state, value);
            state = child != NONE ? child : addState(state, value);
        }
        edges[states] = NONE;
        if (longest[state] == NONE) {
            longest[state] = symbol;
        }
    }

    private int addState(int parent, int value) {
        int state = states++;
        edges[state] = parent << 8 | value;
        longest[state] = NONE;
        if (state != parent + 1) {
            int slot = home(edges[state]);
            while (branches[slot] != 0) {
                slot = (slot + 1) & (branches.length - 1);
            }
            branches[slot] = state;
        }
        return state;
    }

    private void link(int maxLength) {
        edges[states] = NONE;
        fallbacks = new int[states];
        Arrays.fill(fallbacks, 0, FIRST_RULE, NONE);
        for (int state : byDepth(maxLength)) {
            int fallback = next(fallbacks[edges[state] >>> 8], edges[state] & 0xFF);
            fallbacks[state] = fallback;
            if (longest[state] == NONE) {
                longest[state] = longest[fallback];
            } else {
                shorter[longest[state]] = longest[fallback];
            }
        }
    }

    private int[] byDepth(int maxLength) {
        char[] depths = new char[states];
        int[] firsts = new int[maxLength + 2];
        for (int state = FIRST_RULE; state < states; state++) {
            depths[state] = (char) (depths[edges[state] >>> 8] + 1);
            firsts[depths[state] + 1]++;
        }
        for (int depth = 1; depth < firsts.length; depth++) {
            firsts[depth] += firsts[depth - 1];
        }
        int[] order = new int[states - FIRST_RULE];
        for (int state = FIRST_RULE; state < states; state++) {
            order[firsts[depths[state]]++] = state;
        }
        return order;
    }
}
