package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static dev.refrain.naive.Coder.width;
import static dev.refrain.naive.NaiveMixer.hash;
import static dev.refrain.naive.NaiveMixer.hash64;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A stream of lines, but for its values, from docs/format/record-models.md. */
final class NaiveLines {
    /** A token, and its value unless its kind is 0. */
    record Unit(NaiveVocabulary.Token token, long value) {}

    final int size;
    final boolean thorough;
    final NaiveMixer mixer;
    final NaiveHistory history;
    final Set<String> met;
    int column;
    int key;
    int lastShape;

    private final Map<Integer, Integer> shapeByKey = new HashMap<>();
    private final List<Unit> units = new ArrayList<>();
    private final NaiveVocabulary vocabulary;
    private final NaiveValues values;
    private final int unitCount;
    private final int keyField;
    private int shapeBeforeLast;
    private int prefix;
    private long recent;
    private int keyShape;
    private int cell;
    private int cells;

    NaiveLines(Bytes in, NaiveVocabulary vocabulary, Set<String> met) {
        this.vocabulary = vocabulary;
        this.met = met;
        unitCount = in.count();
        int style = in.count();
        keyField = style / 2;
        thorough = style % 2 == 1;
        met.add(thorough ? "thorough lines" : "quick lines");
        size = width(unitCount);
        int bits = Math.max(10, thorough ? Math.min(size + 5, 20) : Math.min(size + 4, 16));
        mixer = new NaiveMixer(new Coder(in.rest()), bits, thorough);
        history = new NaiveHistory(size, thorough);
        values = new NaiveValues(this);
    }

    /** There are edges only if there are free lines. */
    List<Unit> decode(List<NaiveVocabulary.Link> branches, List<NaiveVocabulary.Link> edges) {
        NaiveChooser tree = new NaiveChooser(branches);
        NaiveChooser graph = new NaiveChooser(edges);
        while (units.size() < unitCount) {
            mixer.contexts(
                    1,
                    hash(lastShape, 3),
                    hash(history.match().token(), history.trust()),
                    hash(lastShape, shapeBeforeLast));
            boolean listed = edges.isEmpty() || mixer.flag(-9, 0);
            met.add(listed ? "listed line" : "free line");
            line(listed ? tree : graph, listed);
        }
        check(units.size() == unitCount, "the number of units");
        return units;
    }

    private void line(NaiveChooser chooser, boolean listed) {
        prefix = key = keyShape = cell = cells = column = 0;
        recent = 0;
        Map<Integer, Integer> seen = new HashMap<>();
        for (int state = 0, fields = 0; ; ) {
            int number = choose(chooser, state, listed);
            NaiveVocabulary.Token token = vocabulary.tokens.get(number);
            state = listed ? vocabulary.nodes.get(new NaiveVocabulary.Link(state, number)) : number + 1;
            prefix = hash(prefix, number);
            recent = recent << 16 ^ (number + 1);
            int occurrence = listed ? (seen.merge(number, 1, Integer::sum) - 1) % 65_536 : 0;
            moveColumn(token, hash(occurrence, number));
            if (token.kind() == 0) {
                history.record(new NaiveHistory.Entry(number, 0, 0), false);
                units.add(new Unit(token, 0));
            } else {
                long value = values.read(number, token.kind(), listed ? prefix : hash64(recent));
                units.add(new Unit(token, value));
                if (++fields == keyField) {
                    met.add("key field");
                    key = hash64(value) | 1;
                    keyShape = shapeByKey.getOrDefault(key >>> 20, 0);
                }
            }
            if (token.endsLine()) {
                shapeBeforeLast = lastShape;
                lastShape = prefix;
                shapeByKey.put(key >>> 20, prefix);
                return;
            }
        }
    }

    private int choose(NaiveChooser chooser, int state, boolean listed) {
        int trust = history.trust();
        int expected =
                trust > 0 ? chooser.tokensAfter(state).indexOf(history.match().token()) : NaiveChooser.NONE;
        int here = hash(state, listed ? 1 : 0);
        mixer.contexts(
                hash(here, expected == NaiveChooser.NONE ? 0 : 4 * expected + trust),
                hash(here, listed ? (key != 0 ? keyShape : lastShape) + values.repeated : (int) (recent >>> 16)),
                hash(here + column, values.before),
                listed ? hash(here + lastShape, shapeBeforeLast) : hash(here + prefix, key));
        return chooser.choose(mixer, state, expected, trust);
    }

    private void moveColumn(NaiveVocabulary.Token token, int named) {
        String string = token.string();
        boolean labels = false;
        if (string.contains("\":") || Stream.of(",(", ",[", ",{").anyMatch(string::startsWith)) {
            column = cell = named;
            cells = 0;
        } else if (string.startsWith("\t")
                || (Stream.of(",", ";", "|").anyMatch(string::startsWith) && !string.startsWith(" ", 1))) {
            cells = Math.min(cells + 1, 255);
            column = hash(cell, cells);
        } else {
            labels = string.chars().anyMatch(b -> b < 128 && Character.isLetter(b));
        }
        if (token.kind() != 0) {
            column = labels ? named : hash(column, token.kind());
        }
    }
}
