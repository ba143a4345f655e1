package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.stream.IntStream;

/** A logit model and its trees, from docs/format/lz.md. */
final class NaiveLogits {
    /** A leaf if it has one symbol, and otherwise a node. */
    static final class Tree {
        private final int[] symbols;
        private final Tree[] sides = new Tree[2];
        private int number;

        private Tree(int[] symbols) {
            this.symbols = symbols;
        }

        static Tree of(int... weights) {
            Tree root = new Tree(IntStream.range(0, weights.length)
                    .filter(s -> weights[s] > 0)
                    .toArray());
            check(root.symbols.length > 0, "a tree without symbols");
            Queue<Tree> waiting = new ArrayDeque<>();
            waiting.add(root);
            for (int nodes = 0; !waiting.isEmpty(); ) {
                Tree tree = waiting.remove();
                if (tree.symbols.length > 1) {
                    tree.number = nodes++;
                    int cut =
                            cut(Arrays.stream(tree.symbols).map(s -> weights[s]).toArray());
                    tree.sides[0] = new Tree(Arrays.copyOf(tree.symbols, cut));
                    tree.sides[1] = new Tree(Arrays.copyOfRange(tree.symbols, cut, tree.symbols.length));
                    waiting.addAll(Arrays.asList(tree.sides));
                }
            }
            return root;
        }

        private static int cut(int[] weights) {
            int total = Arrays.stream(weights).sum();
            int best = 0;
            int least = Integer.MAX_VALUE;
            for (int cut = 1, lower = 0; cut < weights.length; cut++) {
                lower += weights[cut - 1];
                if (Math.abs(total - 2 * lower) < least) {
                    least = Math.abs(total - 2 * lower);
                    best = cut;
                }
            }
            return best;
        }
    }

    private static final Tree WIDTHS =
            Tree.of(64, 64, 64, 64, 64, 32, 16, 16, 4, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    private static final int[] P = probabilities();

    private final int[] bases = new int[4];
    private final Coder coder;
    private final int bits;
    private final int[] cells;

    NaiveLogits(Coder coder, int bits) {
        this.coder = coder;
        this.bits = bits;
        cells = new int[(1 << bits) + 1024];
    }

    private static int[] probabilities() {
        int[] table = new int[4096];
        long a = 1L << 30;
        for (int s = 0; s < 2048; s++) {
            table[s] = (int) ((1L << 46) / ((1L << 30) + a));
            table[4095 - s] = 65_536 - table[s];
            a = s < 896 ? (a * 1_062_175_491) >> 30 : a;
        }
        return table;
    }

    void select(int... contexts) {
        for (int i = 0; i < 4; i++) {
            int y = (4 * contexts[i] + i) * 0x9E3779B1;
            bases[i] = ((y ^ (y >>> 15)) * 0x85EBCA6B) >>> (32 - bits);
        }
    }

    int decide(int node) {
        int[] old = new int[4];
        Arrays.setAll(old, i -> cells[bases[i] + node]);
        int p = P[(old[0] + old[1] + old[2] + old[3]) >>> 20];
        int result = coder.bit(p);
        int error = 65_536 * result - p;
        int ageing = (Math.abs(error) + 2048) >> 12;
        for (int i = 0; i < 4; i++) {
            int age = old[i] & 1023;
            int step = ((error * (60_000 / (age + 96)) + 512) >> 10) * 1024;
            cells[bases[i] + node] = old[i] + step + (age < 1000 ? ageing : 0);
        }
        return result;
    }

    int symbol(Tree root) {
        Tree tree = root;
        while (tree.symbols.length > 1) {
            tree = tree.sides[decide(tree.number)];
        }
        return tree.symbols[0];
    }

    int field(int base, int count) {
        int v = 1;
        for (int i = 0; i < count; i++) {
            v = 2 * v + decide(base + v);
        }
        return v - (1 << count);
    }

    int number() {
        int w = symbol(WIDTHS);
        return w <= 8
                ? (1 << w) + field(32 + (1 << w), w)
                : ((8 + field(544 + 8 * w, 3)) << (w - 3)) + coder.uniform(1 << (w - 3));
    }
}
