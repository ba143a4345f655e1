package dev.refrain.internal.base.regex;

import java.util.Arrays;

/** Moves a set of automaton states over one symbol, in time linear in the automaton. Not thread-safe. */
final class NfaStepper {
    private final Nfa nfa;
    private final boolean[] seen;
    private final int[] reached;
    private int reachedCount;

    NfaStepper(Nfa nfa) {
        this.nfa = nfa;
        seen = new boolean[nfa.states.length];
        reached = new int[nfa.states.length];
    }

    /** Follows every move that reads nothing, between two kinds of symbol. Returns whether all goals are met. */
    boolean close(int[] members, int before, int after) {
        return goalsMet(members, before, after) == nfa.goals;
    }

    /** As {@link #close}, and returns how many goals are met. */
    int goalsMet(int[] members, int before, int after) {
        reachedCount = 0;
        for (int member : members) {
            reach(member);
        }
        int goalsMet = 0;
        for (int i = 0; i < reachedCount; i++) {
            Nfa.State state = nfa.states[reached[i]];
            if (state.accepts) {
                goalsMet++;
            } else if (state.symbols == null
                    && !state.readsAnything
                    && (state.assertion == null || state.assertion.holds(before, after))) {
                reach(state.next);
                reach(state.other);
            }
        }
        for (int i = 0; i < reachedCount; i++) {
            seen[reached[i]] = false;
        }
        return goalsMet;
    }

    /** The sorted states that the last closure leads to on a symbol; the accepting ones stay only if asked to. */
    int[] read(int symbol, boolean keepAccepting) {
        int count = 0;
        for (int i = 0; i < reachedCount; i++) {
            Nfa.State state = nfa.states[reached[i]];
            boolean moves = state.symbols == null
                    ? state.readsAnything && (keepAccepting || !state.accepts)
                    : state.symbols.contains(symbol);
            if (moves && !seen[state.next]) {
                seen[state.next] = true;
                reached[count++] = state.next;
            }
        }
        int[] members = Arrays.copyOf(reached, count);
        for (int member : members) {
            seen[member] = false;
        }
        Arrays.sort(members);
        return members;
    }

    private void reach(int state) {
        if (state != Nfa.NONE && !seen[state]) {
            seen[state] = true;
            reached[reachedCount++] = state;
        }
    }
}
