package dev.refrain.internal.classic.scheme.weaver;

import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;

/** Aho and Corasick's automaton: fed a text byte by byte, it names every phrase that ends there. Immutable. */
final class PhraseMatcher {
    static final int START = 0;
    static final int NONE = -1;

    private final int[] parents;
    private final byte[] labels;
    private final int[] fallbacks;

    /** By state, the longest phrase that ends the bytes read; by phrase, the longest other that ends it. */
    private final int[] longest;

    private final int[] shorter;

    /** Open addressing on a state's parent and label. The start, which is nobody's child, marks a free slot. */
    private final int[] children;

    private int states = 1;

    /** No phrase may be empty. Of equal phrases, only the first is ever named. */
    PhraseMatcher(byte[][] phrases) {
        int capacity = 1;
        Ints growing = new Ints();
        for (int phrase = 0; phrase < phrases.length; phrase++) {
            capacity = Math.addExact(capacity, phrases[phrase].length);
            growing.add(phrase);
        }
        parents = new int[capacity];
        labels = new byte[capacity];
        fallbacks = new int[capacity];
        longest = new int[capacity];
        shorter = new int[phrases.length];
        children = new int[Math.addExact(capacity, capacity / 2 + 1)];
        Arrays.fill(longest, NONE);
        // Level by level, so that a state's fallback, which is shallower, is complete before it.
        int[] reached = new int[phrases.length];
        for (int depth = 0; growing.size() > 0; depth++) {
            Ints longer = new Ints();
            for (int i = 0; i < growing.size(); i++) {
                int phrase = growing.get(i);
                int state = addChild(reached[phrase], phrases[phrase][depth]);
                reached[phrase] = state;
                if (phrases[phrase].length > depth + 1) {
                    longer.add(phrase);
                } else if (longest[state] == longest[fallbacks[state]]) {
                    shorter[phrase] = longest[state];
                    longest[state] = phrase;
                }
            }
            growing = longer;
        }
    }

    private int addChild(int parent, byte label) {
        int slot = slot(parent, label);
        if (children[slot] == START) {
            int state = states++;
            parents[state] = parent;
            labels[state] = label;
            fallbacks[state] = parent == START ? START : next(fallbacks[parent], label);
            longest[state] = longest[fallbacks[state]];
            children[slot] = state;
        }
        return children[slot];
    }

    private int slot(int parent, byte label) {
        long hash = (((long) parent << 8 | (label & 0xFF)) * 0x9E3779B97F4A7C15L) >>> 32;
        int slot = (int) ((hash * children.length) >>> 32);
        while (children[slot] != START && (parents[children[slot]] != parent || labels[children[slot]] != label)) {
            slot = slot + 1 == children.length ? 0 : slot + 1;
        }
        return slot;
    }

    int next(int state, byte value) {
        int child = children[slot(state, value)];
        while (child == START && state != START) {
            state = fallbacks[state];
            child = children[slot(state, value)];
        }
        return child;
    }

    /** The longest phrase that ends at this state, or {@link #NONE}. */
    int longestMatch(int state) {
        return longest[state];
    }

    /** The next phrase that ends where this one does, or {@link #NONE}. */
    int shorterMatch(int phrase) {
        return shorter[phrase];
    }
}
