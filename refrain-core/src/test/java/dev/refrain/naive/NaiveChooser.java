package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses among some edges or branches, from docs/format/record-models.md. */
final class NaiveChooser {
    static final int NONE = -1;

    private final Map<Integer, List<Integer>> successors = new HashMap<>();
    private final Set<List<Integer>> taken = new HashSet<>();
    private final Map<Integer, Integer> untried = new HashMap<>();

    NaiveChooser(List<NaiveVocabulary.Link> links) {
        for (NaiveVocabulary.Link link : links) {
            successors.computeIfAbsent(link.from(), unused -> new ArrayList<>()).add(link.token());
        }
    }

    List<Integer> tokensAfter(int state) {
        check(successors.containsKey(state), "a state without successors");
        return successors.get(state);
    }

    /** Returns a token. The expected place may be {@link #NONE}. */
    int choose(NaiveMixer mixer, int state, int expected, int trust) {
        List<Integer> tokens = tokensAfter(state);
        int count = tokens.size();
        if (count <= 4) {
            return tokens.get(mixer.index(count, expected == NONE ? 0 : 1 + trust / 2));
        }
        if (expected != NONE && mixer.flag(-2 - trust, 3 + trust)) {
            return tokens.get(expected);
        }
        int u = untried.getOrDefault(state, 0);
        int place = u < count && !taken.contains(List.of(state, u)) && mixer.flag(-1, 7)
                ? u
                : mixer.index(count, expected == NONE ? 8 : 9);
        if (taken.add(List.of(state, place))) {
            untried.put(state, place + 1);
        }
        return tokens.get(place);
    }
}
