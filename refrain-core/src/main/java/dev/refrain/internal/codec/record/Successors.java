package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** The tokens that may follow each state of a graph or a tree, in a fixed order. Immutable. */
final class Successors {
    private static final int LONGEST_SCAN = 8;

    private final LongInterner edges;
    private final int[] begins;
    private final int[] tokens;
    private final int[] edgeNumbers;
    private final int[] places;

    /** Takes the chosen ones of some pairs of a state and a token. */
    Successors(int states, LongInterner edges, boolean[] chosen) {
        this.edges = edges;
        begins = new int[states + 1];
        places = new int[edges.count()];
        for (int edge = 0; edge < edges.count(); edge++) {
            places[edge] = chosen[edge] ? begins[edges.high(edge) + 1]++ : -1;
        }
        for (int state = 0; state < states; state++) {
            begins[state + 1] += begins[state];
        }
        tokens = new int[begins[states]];
        edgeNumbers = new int[tokens.length];
        for (int edge = 0; edge < edges.count(); edge++) {
            if (chosen[edge]) {
                int at = begins[edges.high(edge)] + places[edge];
                tokens[at] = edges.low(edge);
                edgeNumbers[at] = edge;
            }
        }
    }

    static Successors ofAll(int states, LongInterner edges) {
        boolean[] all = new boolean[edges.count()];
        Arrays.fill(all, true);
        return new Successors(states, edges, all);
    }

    int states() {
        return begins.length - 1;
    }

    int edgeCount() {
        return places.length;
    }

    int count(int state) {
        return begins[state + 1] - begins[state];
    }

    int token(int state, int place) {
        return tokens[begins[state] + place];
    }

    int edge(int state, int place) {
        return edgeNumbers[begins[state] + place];
    }

    /** Where a token stands among a state's successors, or -1. */
    int placeOf(int state, int token) {
        int begin = begins[state];
        int count = begins[state + 1] - begin;
        if (count > LONGEST_SCAN) {
            int edge = edges.find(LongInterner.pair(state, token));
            return edge < 0 ? -1 : places[edge];
        }
        for (int place = 0; place < count; place++) {
            if (tokens[begin + place] == token) {
                return place;
            }
        }
        return -1;
    }
}
