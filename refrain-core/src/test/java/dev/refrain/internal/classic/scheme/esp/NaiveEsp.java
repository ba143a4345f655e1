package dev.refrain.internal.classic.scheme.esp;

import dev.refrain.internal.model.grammar.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Edit-sensitive parsing of a whole string at a time, step by step as docs/internals/esp.md gives it. */
final class NaiveEsp {
    private final long labelMask;
    private final Map<List<Integer>, Integer> symbols = new HashMap<>();
    private final List<List<Integer>> bodies = new ArrayList<>();
    private final List<Long> labels = new ArrayList<>();
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();
    private final Map<Integer, Integer> numbered = new HashMap<>();
    private final Rules.Builder rules = new Rules.Builder();

    NaiveEsp(long labelMask) {
        this.labelMask = labelMask;
        for (long value = 0; value < 256; value++) {
            labels.add(value);
            bodies.add(List.of());
        }
    }

    Rules parse(byte[] text, boolean binary) {
        List<Integer> level = new ArrayList<>();
        for (byte b : text) {
            level.add(b & 0xFF);
        }
        if (level.size() < 2) {
            rule(level);
            return rules.build();
        }
        while (level.size() > 1) {
            List<Integer> next = new ArrayList<>();
            for (List<Integer> piece : pieces(level)) {
                for (int i = 0; i < piece.size(); ) {
                    int size = piece.size() - i == 3 ? 3 : 2;
                    next.add(symbol(List.copyOf(piece.subList(i, i + size))));
                    i += size;
                }
            }
            level = next;
        }
        number(level.get(0), binary);
        return rules.build();
    }

    private List<List<Integer>> pieces(List<Integer> level) {
        List<List<Integer>> pieces = new ArrayList<>();
        for (int from = 0, to; from < level.size(); from = to) {
            to = from + 1;
            boolean repetition = repeats(level, from);
            while (to < level.size() && (repetition ? level.get(to).equals(level.get(from)) : !repeats(level, to))) {
                to++;
            }
            List<Integer> metablock = new ArrayList<>(level.subList(from, to));
            if (from > 0 && (metablock.size() == 1 || pieces.get(0).size() == 1)) {
                pieces.get(pieces.size() - 1).addAll(metablock);
            } else if (repetition) {
                pieces.add(metablock);
            } else {
                cutAtLandmarks(metablock, pieces);
            }
        }
        return pieces;
    }

    private static boolean repeats(List<Integer> level, int at) {
        return at + 1 < level.size() && level.get(at).equals(level.get(at + 1));
    }

    private void cutAtLandmarks(List<Integer> metablock, List<List<Integer>> pieces) {
        long[] colours = metablock.stream().mapToLong(labels::get).toArray();
        for (int round = 0; round < 4 && colours.length > 0; round++) {
            long[] next = new long[colours.length - 1];
            for (int i = 0; i < next.length; i++) {
                long difference = colours[i] ^ colours[i + 1];
                int bit = Long.numberOfTrailingZeros(difference);
                next[i] = difference == 0 ? 0 : 2L * bit + ((colours[i + 1] >>> bit) & 1);
            }
            colours = next;
        }
        for (int unwanted = 3; unwanted <= 5; unwanted++) {
            long[] next = colours.clone();
            for (int i = 0; i < next.length; i++) {
                if (colours[i] == unwanted) {
                    next[i] = 0;
                    while ((i > 0 && colours[i - 1] == next[i]) || (i + 1 < next.length && colours[i + 1] == next[i])) {
                        next[i]++;
                    }
                }
            }
            colours = next;
        }
        int from = 0;
        for (int i = 0; i < colours.length; i++) {
            if (extreme(colours, i, 1)
                    || (extreme(colours, i, -1) && !extreme(colours, i - 1, 1) && !extreme(colours, i + 1, 1))) {
                pieces.add(new ArrayList<>(metablock.subList(from, i + 3)));
                from = i + 3;
            }
        }
        pieces.add(new ArrayList<>(metablock.subList(from, metablock.size())));
    }

    private static boolean extreme(long[] colours, int i, int sign) {
        return i > 0
                && i + 1 < colours.length
                && sign * (colours[i] - colours[i - 1]) > 0
                && sign * (colours[i] - colours[i + 1]) > 0;
    }

    private int symbol(List<Integer> body) {
        return symbols.computeIfAbsent(body, unused -> {
            long label = 0;
            for (int child : body) {
                label = new SplittableRandom(label + labels.get(child)).nextLong() & labelMask;
            }
            labels.add(label);
            bodies.add(body);
            return bodies.size() - 1;
        });
    }

    private int number(int symbol, boolean binary) {
        if (symbol >= 256 && !numbered.containsKey(symbol)) {
            List<Integer> body = new ArrayList<>();
            for (int child : bodies.get(symbol)) {
                if (binary && body.size() == 2) {
                    body = new ArrayList<>(List.of(rule(body)));
                }
                body.add(number(child, binary));
            }
            numbered.put(symbol, rule(body));
        }
        return numbered.getOrDefault(symbol, symbol);
    }

    private int rule(List<Integer> body) {
        return numbers.computeIfAbsent(body, unused -> {
            body.forEach(rules::add);
            return rules.endRule();
        });
    }
}
