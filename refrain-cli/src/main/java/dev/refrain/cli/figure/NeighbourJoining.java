package dev.refrain.cli.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * Builds a tree from distances (Saitou and Nei, "The neighbor-joining method"), in cubic time. Where the distances are
 * those along some tree, it finds that tree. The result has no true root, so its last node joins the last three.
 */
public final class NeighbourJoining {
    private final Phylogeny tree;
    private final double[][] distances;

    /** The rows of {@link #distances} that are still to be joined, and the node that each row stands for. */
    private final List<Integer> rows = new ArrayList<>();

    private final int[] nodes;

    private NeighbourJoining(List<String> labels, double[][] matrix) {
        tree = new Phylogeny(labels);
        distances = new double[matrix.length][];
        nodes = new int[matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            distances[row] = matrix[row].clone();
            distances[row][row] = 0;
            nodes[row] = row;
            rows.add(row);
        }
    }

    /** Takes a symmetric matrix of two rows or more, and ignores its diagonal. Ties go to the earlier rows. */
    public static Phylogeny join(List<String> labels, double[][] matrix) {
        NeighbourJoining joining = new NeighbourJoining(labels, matrix);
        while (joining.rows.size() > 3) {
            joining.joinNearest();
        }
        joining.joinLast();
        return joining.tree;
    }

    private void joinNearest() {
        double[] remoteness = new double[nodes.length];
        for (int row : rows) {
            for (int other : rows) {
                remoteness[row] += distances[row][other] / (rows.size() - 2);
            }
        }
        int first = 0;
        int second = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int row : rows) {
            for (int other : rows) {
                double score = distances[row][other] - remoteness[row] - remoteness[other];
                if (row < other && score < least) {
                    least = score;
                    first = row;
                    second = other;
                }
            }
        }
        double apart = distances[first][second];
        double toFirst = (apart + remoteness[first] - remoteness[second]) / 2;
        nodes[first] = tree.join(new int[] {nodes[first], nodes[second]}, toFirst, apart - toFirst);
        rows.remove(Integer.valueOf(second));
        for (int other : rows) {
            double distance = other == first ? 0 : (distances[first][other] + distances[second][other] - apart) / 2;
            distances[first][other] = distance;
            distances[other][first] = distance;
        }
    }

    private void joinLast() {
        int a = rows.get(0);
        int b = rows.get(1);
        if (rows.size() == 2) {
            tree.join(new int[] {nodes[a], nodes[b]}, distances[a][b] / 2, distances[a][b] / 2);
            return;
        }
        int c = rows.get(2);
        double whole = (distances[a][b] + distances[a][c] + distances[b][c]) / 2;
        tree.join(
                new int[] {nodes[a], nodes[b], nodes[c]},
                whole - distances[b][c],
                whole - distances[a][c],
                whole - distances[a][b]);
    }
}
