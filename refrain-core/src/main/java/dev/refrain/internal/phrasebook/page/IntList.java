package dev.refrain.internal.phrasebook.page;

import dev.refrain.internal.grammar.Rules;
import java.util.Arrays;

/** A growing stack of ints. */
public final class IntList {
    private int[] values = new int[64];
    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return values[index];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
        }
        values[size++] = value;
    }

    public int pop() {
        return values[--size];
    }

    /** Makes a rule of the values from {@code first} on, removes them, and returns the rule's symbol. */
    public int moveTo(Rules.Builder rules, int first) {
        for (int i = first; i < size; i++) {
            rules.add(values[i]);
        }
        size = first;
        return rules.endRule();
    }
}
