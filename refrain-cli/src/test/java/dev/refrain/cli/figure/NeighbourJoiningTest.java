package dev.refrain.cli.figure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NeighbourJoiningTest {
    @Test
    void recoversTheDistancesAlongAnyTree() {
        Random random = new Random(1);
        for (int leaves = 2; leaves < 30; leaves++) {
            List<String> labels = Collections.nCopies(leaves, "x");
            Phylogeny truth = new Phylogeny(labels);
            List<Integer> roots = new ArrayList<>();
            for (int leaf = 0; leaf < leaves; leaf++) {
                roots.add(leaf);
            }
            while (roots.size() > 1) {
                Collections.shuffle(roots, random);
                roots.add(truth.join(
                        new int[] {roots.remove(0), roots.remove(0)}, random.nextDouble(), random.nextDouble()));
            }
            double[][] expected = distances(truth, leaves);
            double[][] found = distances(NeighbourJoining.join(labels, expected), leaves);
            for (int row = 0; row < leaves; row++) {
                assertArrayEquals(expected[row], found[row], 1e-9);
            }
        }
    }

    @Test
    void printsNewick() {
        double[][] matrix = {{0.5, 3, 4}, {3, 0.5, 5}, {4, 5, 0.5}};
        assertEquals(
                "(a.rfn:1.000000,'b_c':2.000000,'d''s':3.000000);",
                NeighbourJoining.join(List.of("a.rfn", "b_c", "d's"), matrix).toNewick());
    }

    private static double[][] distances(Phylogeny tree, int leaves) {
        int[] parents = new int[tree.root() + 1];
        for (int node = 0; node <= tree.root(); node++) {
            for (int child : tree.children(node)) {
                parents[child] = node;
            }
        }
        double[][] distances = new double[leaves][leaves];
        for (int from = 0; from < leaves; from++) {
            for (int to = 0; to < leaves; to++) {
                for (int a = from, b = to; a != b; ) {
                    int lower = Math.min(a, b);
                    distances[from][to] += tree.branch(lower);
                    b = Math.max(a, b);
                    a = parents[lower];
                }
            }
        }
        return distances;
    }
}
