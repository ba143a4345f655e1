package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The items of the few letters that stand at an end of many variables, as the first letter of nested prefixes does.
 * Changing such a letter changes a pair at every reference to those variables, which {@link GrammarSequence} avoids
 * where it can.
 */
final class ExposedLetters {
    /** A letter's items, among nodes that have since changed, and how many more of them are worth looking through. */
    private static final class Watch {
        final Ints items = new Ints();
        long credit;
    }

    private final Nodes nodes;
    private final BitSet watched = new BitSet();
    private final Map<Integer, Watch> watches = new HashMap<>();

    ExposedLetters(Nodes nodes) {
        this.nodes = nodes;
    }

    /** Starts on a letter that has just these items, and that took {@code cost} steps to put in place. */
    void watch(int letter, Ints items, long cost) {
        Watch watch = new Watch();
        watch.credit = cost;
        for (int i = 0; i < items.size(); i++) {
            watch.items.add(items.get(i));
        }
        watched.set(letter);
        watches.put(letter, watch);
    }

    void noteCopy(int letter, int item) {
        if (watched.get(letter)) {
            Watch watch = watchOf(letter);
            watch.items.add(item);
            if (watch.items.size() > watch.credit) {
                drop(letter);
            }
        }
    }

    boolean isWatched(int letter) {
        return watched.get(letter);
    }

    /** A watched letter's items, each once. */
    int[] itemsOf(int letter) {
        Ints items = watchOf(letter).items;
        int[] sorted = items.toArray();
        Arrays.sort(sorted);
        items.truncate(0);
        for (int i = 0; i < sorted.length; i++) {
            if (nodes.get(sorted[i], Nodes.SYMBOL) == letter && (i == 0 || sorted[i] != sorted[i - 1])) {
                items.add(sorted[i]);
            }
        }
        return items.toArray();
    }

    /** Notes that looking through a letter's items was of no use. */
    void charge(int letter) {
        Watch watch = watchOf(letter);
        watch.credit -= watch.items.size() + 1;
        if (watch.credit < watch.items.size()) {
            drop(letter);
        }
    }

    private void drop(int letter) {
        watched.clear(letter);
        watches.remove(letter);
    }

    private Watch watchOf(int letter) {
        return Objects.requireNonNull(watches.get(letter));
    }
}
