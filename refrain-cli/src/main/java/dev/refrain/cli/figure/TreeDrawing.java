package dev.refrain.cli.figure;

import java.math.BigDecimal;

/** Draws a tree from left to right, a leaf to a row, with branches to scale. */
public final class TreeDrawing {
    private static final int TREE_WIDTH = 480;

    private TreeDrawing() {}

    public static String toSvg(Phylogeny tree) {
        int count = tree.root() + 1;
        int[] leaves = new int[count];
        for (int node = 0; node < count; node++) {
            leaves[node] = tree.children(node).length == 0 ? 1 : 0;
            for (int child : tree.children(node)) {
                leaves[node] += leaves[child];
            }
        }
        int[] firstRows = new int[count];
        double[] depths = new double[count];
        double deepest = 0;
        for (int node = tree.root(); node >= 0; node--) {
            int row = firstRows[node];
            for (int child : tree.children(node)) {
                firstRows[child] = row;
                row += leaves[child];
                depths[child] = depths[node] + tree.branch(child);
                deepest = Math.max(deepest, depths[child]);
            }
        }
        double scale = deepest > 0 ? TREE_WIDTH / deepest : 0;
        Svg svg = new Svg();
        double[] heights = new double[count];
        for (int node = 0; node < count; node++) {
            double x = Svg.MARGIN + scale * depths[node];
            int[] children = tree.children(node);
            if (children.length == 0) {
                heights[node] = heightOf(firstRows[node]);
                svg.text(x + Svg.GAP, heights[node], tree.label(node));
                continue;
            }
            double top = heights[children[0]];
            double bottom = heights[children[children.length - 1]];
            heights[node] = (top + bottom) / 2;
            svg.line(x, top, x, bottom);
            for (int child : children) {
                svg.line(x, heights[child], Svg.MARGIN + scale * depths[child], heights[child]);
            }
        }
        if (deepest > 0) {
            drawScale(svg, deepest, scale, heightOf(leaves[tree.root()] + 1));
        }
        return svg.finish("Neighbour-joining tree");
    }

    /** A bar as long as the largest power of ten that fits. */
    private static void drawScale(Svg svg, double deepest, double scale, double y) {
        BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(deepest)));
        double end = Svg.MARGIN + scale * unit.doubleValue();
        svg.line(Svg.MARGIN, y, end, y);
        svg.text(end + Svg.GAP, y, unit.toPlainString());
    }

    private static double heightOf(int row) {
        return Svg.MARGIN + (double) row * Svg.ROW_HEIGHT;
    }
}
