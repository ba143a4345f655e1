package dev.refrain.cli.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A tree with lengths on its branches. Its leaves are the first nodes, a node follows its children, and the last is the root. */
public final class Phylogeny {
    private final List<String> leaves;
    private final List<int[]> children = new ArrayList<>();
    private final double[] branches;

    Phylogeny(List<String> leaves) {
        this.leaves = leaves;
        this.branches = new double[2 * leaves.size()];
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            children.add(new int[0]);
        }
    }

    /** Adds the parent of some nodes, at the given distances from them, and returns it. A negative one counts as 0. */
    int join(int[] nodes, double... lengths) {
        for (int i = 0; i < nodes.length; i++) {
            branches[nodes[i]] = Math.max(0, lengths[i]);
        }
        children.add(nodes);
        return root();
    }

    int root() {
        return children.size() - 1;
    }

    int[] children(int node) {
        return children.get(node);
    }

    /** The length of the branch from a node to its parent. */
    double branch(int node) {
        return branches[node];
    }

    String label(int leaf) {
        return leaves.get(leaf);
    }

    /** As in {@code (a:0.1,b:0.2,(c:0.1,d:0.1):0.3);}. */
    public String toNewick() {
        String[] texts = new String[root() + 1];
        for (int node = 0; node <= root(); node++) {
            List<String> parts = new ArrayList<>();
            for (int child : children(node)) {
                parts.add(String.format(Locale.ROOT, "%s:%.6f", texts[child], branch(child)));
                texts[child] = "";
            }
            texts[node] = parts.isEmpty() ? quoted(label(node)) : "(" + String.join(",", parts) + ")";
        }
        return texts[root()] + ";";
    }

    /** Outside quotes, Newick reads an underscore as a space. */
    private static String quoted(String label) {
        return label.matches("[A-Za-z0-9./+-]+") ? label : "'" + label.replace("'", "''") + "'";
    }
}
