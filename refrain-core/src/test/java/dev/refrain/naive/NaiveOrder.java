package dev.refrain.naive;

import dev.refrain.naive.NaiveClassic.Item;
import dev.refrain.naive.NaiveClassic.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Part 1 of a classic volume of rules, from docs/format/classic.md. */
final class NaiveOrder {
    private final Map<Symbol, Long> occurrences = new HashMap<>();
    private final Map<Symbol, Long> lengths = new HashMap<>();
    private final Map<Symbol, Long> heights = new HashMap<>();
    private final Map<Symbol, Integer> places = new HashMap<>();

    private NaiveOrder(List<Symbol> stored) {
        for (Symbol rule : stored) {
            occurrences.put(rule, 0L);
            lengths.put(rule, 0L);
            heights.put(rule, 0L);
            for (Item item : rule.items) {
                lengths.merge(rule, item.times() * lengths.getOrDefault(item.symbol(), 1L), Long::sum);
                heights.merge(rule, heights.getOrDefault(item.symbol(), -1L) + 1, Math::max);
            }
        }
        occurrences.put(stored.get(stored.size() - 1), 1L);
        for (int i = stored.size() - 1; i >= 0; i--) {
            for (Item item : stored.get(i).items) {
                occurrences.merge(item.symbol(), item.times() * occurrences.get(stored.get(i)), Long::sum);
            }
        }
    }

    /** The rules in the scheme's own order, each as its items' {@code SYMBOL^COUNT}; none for the other forms. */
    static List<String> rules(NaiveDecoder.Volume volume) {
        List<Symbol> stored = NaiveClassic.storedRules(volume);
        return stored.isEmpty()
                ? List.of()
                : new NaiveOrder(stored).list(stored, new Bytes(volume.parts().get(1)));
    }

    private List<String> list(List<Symbol> stored, Bytes part) {
        List<Symbol> order = guess(new ArrayList<>(stored.subList(0, stored.size() - 1)), part.next());
        if (part.hasMore()) {
            Coder coder = new Coder(part.rest());
            List<Symbol> left = order;
            order = new ArrayList<>();
            while (!left.isEmpty()) {
                Symbol rule = left.remove(coder.count(3, 0));
                places.put(rule, order.size());
                order.add(rule);
            }
        }
        order.add(stored.get(stored.size() - 1));
        return order.stream()
                .map(rule -> rule.items.stream()
                        .map(item -> number(item) + "^" + item.times())
                        .toList()
                        .toString())
                .toList();
    }

    private List<Symbol> guess(List<Symbol> left, int kind) {
        List<Symbol> order = new ArrayList<>();
        while (!left.isEmpty()) {
            Symbol best = null;
            for (Symbol rule : left) {
                boolean ready = rule.items.stream().allMatch(i -> i.symbol().isByte || places.containsKey(i.symbol()));
                if (ready && (best == null || Arrays.compare(key(rule, kind), key(best, kind)) < 0)) {
                    best = rule;
                }
            }
            left.remove(best);
            places.put(best, order.size());
            order.add(best);
        }
        return order;
    }

    private long[] key(Symbol rule, int kind) {
        List<Item> items = rule.items;
        return switch (kind) {
            case 0 -> new long[0];
            case 1 ->
                new long[] {-occurrences.get(rule), number(items.get(0)), items.size() > 1 ? number(items.get(1)) : 0};
            case 2 -> new long[] {-occurrences.get(rule) * (lengths.get(rule) - 1)};
            case 3 -> new long[] {heights.get(rule)};
            default -> throw new IllegalArgumentException("guess " + kind);
        };
    }

    private int number(Item item) {
        return item.symbol().isByte ? item.symbol().first : 256 + places.get(item.symbol());
    }
}
