package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A page of the kind lz, from docs/format/lz.md. */
final class NaiveLz {
    private static final NaiveLogits.Tree WAYS = NaiveLogits.Tree.of(4, 2, 1, 1, 1, 1, 4, 4);
    private static final int MATCH = 256;

    private final List<Integer> recent = new ArrayList<>(List.of(1, 2, 3, 4));
    private final List<Integer> lineStarts = new ArrayList<>(List.of(0));
    private final TreeSet<Integer> marks = new TreeSet<>();
    private final Map<Integer, List<Integer>> marksByByte = new HashMap<>();
    private final Set<String> met;
    private final Coder coder;
    private final Tape text;
    private final int size;
    private final NaiveLogits.Tree bytes;
    private final int phases;
    private final NaiveLogits ways;
    private final NaiveLogits sources;
    private final NaiveLogits literals;
    private final NaiveLogits lengths;
    private final NaiveTallies byByte;
    private final NaiveTallies flat;
    private int run;
    private int hits;
    private int length;
    private int history;
    private int mode;
    private int coldLeft = 2048;
    private int column;
    private int o1;
    private int o2;
    private int expected;

    NaiveLz(byte[] part, int size, Set<String> met) {
        this.size = size;
        this.met = met;
        coder = new Coder(part);
        text = new Tape(size);
        int[] weights = new int[256];
        for (int value = 0, weightClass = 0; value < 256; value++) {
            weightClass = coder.tree(255, 4, "weights", weightClass == 0);
            weights[value] = (1 << weightClass) >> 1;
        }
        bytes = NaiveLogits.Tree.of(weights);
        phases = 1 << coder.uniform(4);
        met.add(phases == 1 ? "lz one phase" : "lz phases");
        int k = 12 + coder.uniform(8);
        ways = new NaiveLogits(coder, k);
        sources = new NaiveLogits(coder, k);
        literals = new NaiveLogits(coder, k + 1);
        lengths = new NaiveLogits(coder, k + 1);
        byByte = new NaiveTallies(coder, 257);
        flat = new NaiveTallies(coder, 257);
    }

    byte[] decode() {
        while (text.length() < size) {
            startToken();
            int value = run >= 4 && Integer.bitCount(hits & 0xFFF) <= 2 ? coldValue() : full();
            if (value == MATCH) {
                match();
            } else {
                hits = 2 * hits + (value == text.back(recent.get(0)) ? 1 : 0);
                append(value, run == 0);
                run++;
            }
        }
        return text.whole();
    }

    private void append(int value, boolean marked) {
        if (marked) {
            marks.add(text.length());
            marksOf(value).add(text.length());
        }
        text.add(value);
        if (value == '\n') {
            lineStarts.add(text.length());
        }
    }

    private List<Integer> marksOf(int value) {
        return marksByByte.computeIfAbsent(value, unused -> new ArrayList<>());
    }

    private int lineStart(int up) {
        check(up < lineStarts.size(), "a line before the first");
        return lineStarts.get(lineStarts.size() - 1 - up);
    }

    private void startToken() {
        int phase = text.length() % phases;
        column = text.length() - lineStart(0);
        column = column >= 4096 ? 4096 + phase : column;
        o1 = 256 * phase + text.back(1);
        o2 = 256 * o1 + text.back(2);
        int course;
        if (run == 0) {
            course = history % 8 < 4 ? 0 : 1;
        } else if (run < 3) {
            course = 2 * run + (hits & 1);
        } else {
            course = 6 + 2 * Math.min(4, Integer.bitCount(hits & 0xFFE)) + (hits & 1);
        }
        expected = 256 * course + text.back(recent.get(0));
        ways.select(16 * history + course, 2 * o2 + Math.min(run, 1), expected, 4 * column + Math.min(run, 3));
    }

    private int full() {
        if (ways.decide(7) == 1) {
            return MATCH;
        }
        literals.select(2 * o1, 2 * o2, 2 * expected, 2 * column);
        return literals.symbol(bytes);
    }

    private int coldValue() {
        met.add("lz mode " + mode);
        boolean ends = lineStarts.size() > 1 && lineStart(0) - 1 - lineStart(1) == text.length() - lineStart(0);
        int c = (run >= 24 ? 2 : 0) + (ends ? 1 : 0);
        int value = mode == 0 ? full() : mode == 1 ? byByte.tally(text.back(1)) : flat.tally(c);
        if (mode == 0) {
            byByte.learn(text.back(1), value);
            flat.learn(c, value);
        }
        if (--coldLeft == 0) {
            mode = coder.uniform(3);
            coldLeft = 2048;
        }
        return value;
    }

    private int count() {
        int w = sources.field(0, 5);
        check(w <= 26, "the width of a count");
        int lead = w < 8 ? Math.min(w, 3) : 0;
        int low = phases == 1 ? 0 : Math.min(w - lead, 2);
        int plain = w - lead - low;
        int v = (1 << lead) + sources.field(40 + 8 * w, lead);
        v = (v << plain) + coder.uniform(1 << plain);
        return (v << low) + sources.field(32, low);
    }

    private int distance(int way) {
        int at = text.length();
        return switch (way) {
            case 4 -> {
                sources.select(2, 4 * o1 + 2, 4 * expected + 2, 4 * Math.min(run, 31) + 2);
                int f = sources.field(0, 5);
                yield recent.get(0) + (f % 2 == 0 ? f / 2 + 1 : -(f / 2) - 1);
            }
            case 5 -> {
                sources.select(1, 4 * o1 + 1, 4 * column + 1, 4 * (history % 256) + 1);
                yield lineStart(0) - lineStart(sources.number());
            }
            case 6 -> {
                literals.select(2 * o1 + 1, 2 * o2 + 1, 2 * expected + 1, 2 * (256 * o2 + text.back(3)) + 1);
                int b = literals.symbol(bytes);
                List<Integer> those = marksOf(b);
                sources.select(4 * Coder.width(those.size()), 4 * b, 4 * (2048 * b + o1), 4 * (history % 256));
                yield at - those.get(those.size() - count());
            }
            case 7 -> {
                sources.select(
                        4 * Coder.width(at) + 3,
                        4 * o1 + 3,
                        4 * column + 3,
                        4 * (16 * Coder.width(recent.get(0)) + history % 16) + 3);
                yield count();
            }
            default -> recent.get(way);
        };
    }

    private void match() {
        int way = ways.symbol(WAYS);
        met.add("lz way " + way);
        int distance = distance(way);
        check(distance >= 1 && distance <= text.length(), "a match's distance");
        int source = text.length() - distance;
        Integer next = marks.ceiling(source + 2);
        int gap = next == null ? 255 : Math.min(255, next - source);
        int sort = way < 4 ? 0 : way - 3;
        int reach = way < 4 ? Math.min(length, 63) : Coder.width(distance);
        int start = 65_536 * text.back(distance)
                + 256 * text.back(Math.max(1, distance - 1))
                + text.back(Math.max(1, distance - 2));
        lengths.select(
                16 * reach + 2 * way + Math.min(run, 1),
                8 * gap + sort,
                2 * start + Math.min(sort, 1),
                2 * column + Math.min(sort, 1));
        length = 1 + lengths.number();
        for (int i = 0; i < length; i++) {
            append(text.back(distance), i == 0);
        }
        recent.remove(Math.min(way, 3));
        recent.add(0, distance);
        history = (16 * history + (run > 0 ? 8 : 0) + way) % 4096;
        run = 0;
        hits = 0;
    }
}
