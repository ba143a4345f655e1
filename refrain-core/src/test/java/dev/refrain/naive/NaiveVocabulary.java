package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static dev.refrain.naive.Coder.width;
import static dev.refrain.naive.NaiveMixer.hash;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The tokens, graph, tree and shapes of a page of records, from docs/format/records.md. */
final class NaiveVocabulary {
    /** The string has one character for each byte. */
    record Token(String string, int kind) {
        boolean endsLine() {
            return string.endsWith("\n");
        }
    }

    /** An edge or a branch. */
    record Link(int from, int token) {}

    final List<Token> tokens = new ArrayList<>();
    final List<Link> edges = new ArrayList<>();
    final List<Link> branches = new ArrayList<>();
    final List<Integer> shapes = new ArrayList<>();
    final Map<Link, Integer> nodes = new HashMap<>();

    void extend(byte[] additions) {
        if (additions.length == 0) {
            return;
        }
        Bytes in = new Bytes(additions);
        int spelling = in.count();
        int edgeCount = in.count();
        int shapeCount = in.count();
        int steps = in.count();
        Coder coder = new Coder(in.rest());
        readEdges(coder, edgeCount, new NaiveSpeller(coder, spelling, tokens));
        NaiveMixer mixer = new NaiveMixer(coder, Math.min(width(steps) + 5, 20), false);
        NaiveChooser chooser = new NaiveChooser(edges);
        for (int shape = 0; shape < shapeCount; shape++) {
            steps -= readShape(mixer, chooser);
        }
        check(steps == 0, "the steps of the new shapes");
    }

    private void readEdges(Coder coder, int count, NaiveSpeller speller) {
        NaiveMixer mixer = new NaiveMixer(coder, Math.min(width(count) + 6, 20), true);
        int old = tokens.size();
        int end = edges.size() + count;
        int last = -1;
        for (int state = 0; edges.size() < end; state++) {
            Token token = state == 0 ? new Token("", 12) : tokens.get(state - 1);
            String string = token.string();
            int head = state == 0 ? 0 : sketch(token.kind(), string.substring(0, Math.min(6, string.length())));
            int tail = state == 0 ? 0 : sketch(token.kind(), string.substring(Math.max(0, string.length() - 3)));
            int before = -1;
            for (int rank = 0; !token.endsLine() && edges.size() < end; rank++) {
                int step = 2 * Math.min(rank, 3) + (old > 0 && state <= old ? 1 : 0);
                mixer.contexts(step, hash(before, token.kind()), hash(tail, step), hash(head + last, step));
                if (!mixer.flag(-1, 0)) {
                    break;
                }
                if (mixer.flag(-2, 1)) {
                    before = -2;
                    edges.add(new Link(state, tokens.size()));
                    tokens.add(speller.token());
                } else {
                    before = mixer.index(1 << width(old + count), 2);
                    edges.add(new Link(state, before));
                }
                last = before;
            }
        }
        check(new HashSet<>(edges).size() == end, "an edge that exists already");
    }

    private static int sketch(int kind, String string) {
        return string.chars().reduce(kind, NaiveMixer::hash);
    }

    /** Returns its number of tokens. */
    private int readShape(NaiveMixer mixer, NaiveChooser chooser) {
        int node = 0;
        int steps = 0;
        for (int state = 0, second = 0; state == 0 || !tokens.get(state - 1).endsLine(); steps++) {
            mixer.contexts(hash(state, 0), hash(state, second));
            Link branch = new Link(node, chooser.choose(mixer, state, NaiveChooser.NONE, 0));
            second = state;
            state = branch.token() + 1;
            if (!nodes.containsKey(branch)) {
                branches.add(branch);
                nodes.put(branch, branches.size());
            }
            node = nodes.get(branch);
        }
        shapes.add(node);
        return steps;
    }

    /** The branches that lie on these shapes, in the order of their numbers. */
    List<Link> branchesOf(List<Integer> chosen) {
        Set<Integer> reached = new TreeSet<>();
        for (int shape : chosen) {
            for (int node = shapes.get(shape);
                    node > 0;
                    node = branches.get(node - 1).from()) {
                reached.add(node);
            }
        }
        return reached.stream().map(node -> branches.get(node - 1)).toList();
    }
}
