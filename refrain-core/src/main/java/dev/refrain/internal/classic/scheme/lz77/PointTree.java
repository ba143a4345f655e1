package dev.refrain.internal.classic.scheme.lz77;

/**
 * A k-d tree that finds the least point in a rectangle, in linear space and at worst square-root time. Points differ in
 * both coordinates. A node is a range of them, which its children halve; node {@code n} has {@code 2n} and
 * {@code 2n + 1}.
 */
final class PointTree {
    static final int NONE = Integer.MAX_VALUE;

    private static final int LEAF_POINTS = 32;

    /** The fields of a point. */
    private static final int X = 0;

    private static final int Y = 1;
    private static final int NUMBER = 2;
    private static final int POINT = 3;

    /** A node has the least of each of those fields, then the greatest coordinates. */
    private static final int MAX = POINT;

    private static final int NODE = MAX + 2;

    private final int[] points;
    private final int[] nodes;
    private int fromX;
    private int toX;
    private int fromY;
    private int toY;
    private int least;

    /** A point's x is its rank in {@code side}, and {@code ys} is indexed by that. */
    PointTree(SortedSide side, int[] ys) {
        points = new int[POINT * ys.length];
        for (int x = 0; x < ys.length; x++) {
            points[POINT * x + X] = x;
            points[POINT * x + Y] = ys[x];
            points[POINT * x + NUMBER] = side.point(x);
        }
        nodes = new int[NODE * 4 * Integer.highestOneBit(ys.length / LEAF_POINTS + 1)];
        build(1, 0, ys.length, X);
    }

    /** The least number of a point in the half-open rectangle, or {@link #NONE}. */
    int least(int fromX, int toX, int fromY, int toY) {
        this.fromX = fromX;
        this.toX = toX;
        this.fromY = fromY;
        this.toY = toY;
        least = NONE;
        search(1, 0, points.length / POINT);
        return least;
    }

    /**
     * Of the points in a rectangle whose numbers are below a bound, the least y, or else the greatest. If there is none,
     * the y just outside the rectangle's far side.
     */
    int outermostY(int fromX, int toX, int fromY, int toY, int bound, boolean lowest) {
        this.fromX = fromX;
        this.toX = toX;
        this.fromY = fromY;
        this.toY = toY;
        least = bound;
        shrink(1, 0, points.length / POINT, lowest);
        return lowest ? this.toY : this.fromY - 1;
    }

    /** Moves the rectangle's far side up to each point found. */
    private void shrink(int node, int from, int to, boolean lowest) {
        if (fromY >= toY || misses(NODE * node)) {
            return;
        }
        int middle = (from + to) >>> 1;
        if (to - from <= LEAF_POINTS) {
            for (int point = POINT * from; point < POINT * to; point += POINT) {
                if (points[point + NUMBER] < least && contains(points, point)) {
                    toY = lowest ? points[point + Y] : toY;
                    fromY = lowest ? fromY : points[point + Y] + 1;
                }
            }
        } else if (lowest) {
            shrink(2 * node, from, middle, true);
            shrink(2 * node + 1, middle, to, true);
        } else {
            shrink(2 * node + 1, middle, to, false);
            shrink(2 * node, from, middle, false);
        }
    }

    private boolean misses(int at) {
        return nodes[at + NUMBER] >= least
                || nodes[at + X] >= toX
                || nodes[at + MAX + X] < fromX
                || nodes[at + Y] >= toY
                || nodes[at + MAX + Y] < fromY;
    }

    private void search(int node, int from, int to) {
        int at = NODE * node;
        if (misses(at)) {
            return;
        }
        int middle = (from + to) >>> 1;
        if (contains(nodes, at) && contains(nodes, at + MAX)) {
            least = nodes[at + NUMBER];
        } else if (to - from <= LEAF_POINTS) {
            for (int point = POINT * from; point < POINT * to; point += POINT) {
                if (contains(points, point)) {
                    least = Math.min(least, points[point + NUMBER]);
                }
            }
        } else if (nodes[NODE * 2 * node + NUMBER] == nodes[at + NUMBER]) {
            search(2 * node, from, middle);
            search(2 * node + 1, middle, to);
        } else {
            search(2 * node + 1, middle, to);
            search(2 * node, from, middle);
        }
    }

    private boolean contains(int[] fields, int at) {
        int x = fields[at + X];
        int y = fields[at + Y];
        return ((x - fromX) | (toX - 1 - x) | (y - fromY) | (toY - 1 - y)) >= 0;
    }

    private void build(int node, int from, int to, int axis) {
        int at = NODE * node;
        nodes[at + X] = NONE;
        nodes[at + Y] = NONE;
        nodes[at + NUMBER] = NONE;
        if (to - from <= LEAF_POINTS) {
            for (int point = POINT * from; point < POINT * to; point += POINT) {
                include(at, points, point, point);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        select(from, to - 1, middle, axis);
        build(2 * node, from, middle, X + Y - axis);
        build(2 * node + 1, middle, to, X + Y - axis);
        for (int child = 2 * node; child <= 2 * node + 1; child++) {
            include(at, nodes, NODE * child, NODE * child + MAX);
        }
    }

    private void include(int at, int[] fields, int minima, int maxima) {
        for (int field = X; field <= NUMBER; field++) {
            nodes[at + field] = Math.min(nodes[at + field], fields[minima + field]);
        }
        for (int axis = X; axis <= Y; axis++) {
            nodes[at + MAX + axis] = Math.max(nodes[at + MAX + axis], fields[maxima + axis]);
        }
    }

    /** Moves the points so that those before {@code target} have the smaller coordinates (Hoare's selection). */
    private void select(int low, int high, int target, int axis) {
        while (low < high) {
            int pivot = points[POINT * target + axis];
            int left = low;
            int right = high;
            while (left <= right) {
                while (points[POINT * left + axis] < pivot) {
                    left++;
                }
                while (points[POINT * right + axis] > pivot) {
                    right--;
                }
                if (left <= right) {
                    swap(left++, right--);
                }
            }
            low = right < target ? left : low;
            high = target < left ? right : high;
        }
    }

    private void swap(int a, int b) {
        for (int field = 0; field < POINT; field++) {
            int value = points[POINT * a + field];
            points[POINT * a + field] = points[POINT * b + field];
            points[POINT * b + field] = value;
        }
    }
}
