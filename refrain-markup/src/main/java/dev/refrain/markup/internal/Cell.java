package dev.refrain.markup.internal;

import java.util.SplittableRandom;

/**
 * What a span of tokens costs in every context, as a {@code long[]} that is never changed.
 *
 * <p>Only the relevant contexts are listed: those in which the span does better than by opening
 * tags that lead to another one. An entry has flags, a cost above the span's cheapest, and the
 * {@link Grid} points at which both hold. Entries are in order of cost.
 */
final class Cell {
    static final int HEAD = 0;
    static final int LOW = 1;
    static final int HIGH = 2;
    static final int NEAR_LOW = 3;
    static final int NEAR_HIGH = 4;
    static final int ENTRY = 5;

    /** A head is the cost, shifted by this much, above the flags. */
    static final int FLAG_BITS = 7;

    private Cell() {}

    static long[] ofToken(int style) {
        long[] cell = new long[ENTRY];
        put(cell, 0, Style.flags(style), Grid.suiting(style, false), Grid.suiting(style, true));
        return cell;
    }

    static void put(long[] cell, int entry, int head, long low, long high) {
        cell[entry + HEAD] = head;
        cell[entry + LOW] = low;
        cell[entry + HIGH] = high;
        cell[entry + NEAR_LOW] = Grid.nearLow(low, high);
        cell[entry + NEAR_HIGH] = Grid.nearHigh(low, high);
    }

    static int flags(long head) {
        return (int) head & ((1 << FLAG_BITS) - 1);
    }

    static int cost(long head) {
        return (int) head >> FLAG_BITS;
    }

    /** The cost above the cheapest in a context, which must be able to enclose the span. */
    static int costIn(long[] cell, int context) {
        int least = Integer.MAX_VALUE;
        for (int entry = 0; entry < cell.length; entry += ENTRY) {
            least = Math.min(least, costThrough(cell, entry, context));
        }
        return least;
    }

    /** One of the relevant contexts to which it is cheapest to go from {@code context}. */
    static int enter(long[] cell, int context, SplittableRandom random) {
        int least = costIn(cell, context);
        int chosen = 0;
        int ties = 0;
        for (int entry = 0; entry < cell.length; entry += ENTRY) {
            if (costThrough(cell, entry, context) == least && random.nextInt(++ties) == 0) {
                chosen = entry;
            }
        }
        int flags = FlagRoutes.arrival(Style.flags(context), flags(cell[chosen + HEAD]));
        return Grid.style(flags, nearestPoint(cell, chosen, Grid.point(context), random));
    }

    private static int costThrough(long[] cell, int entry, int context) {
        long head = cell[entry + HEAD];
        return cost(head)
                + FlagRoutes.cost(Style.flags(context), flags(head))
                + Tag.SHORT_PAIR * tagsToGrid(cell, entry, Grid.point(context));
    }

    private static int tagsToGrid(long[] cell, int entry, int point) {
        if (Grid.contains(cell[entry + LOW], cell[entry + HIGH], point)) {
            return 0;
        }
        return Grid.contains(cell[entry + NEAR_LOW], cell[entry + NEAR_HIGH], point) ? 1 : 2;
    }

    private static int nearestPoint(long[] cell, int entry, int from, SplittableRandom random) {
        int tags = tagsToGrid(cell, entry, from);
        int chosen = from;
        int ties = 0;
        for (int word = 0; word < 2 && tags > 0; word++) {
            for (long bits = cell[entry + LOW + word]; bits != 0; bits &= bits - 1) {
                int point = word * Grid.LOW_BITS + Long.numberOfTrailingZeros(bits);
                if (leadsTo(from, point, tags) && random.nextInt(++ties) == 0) {
                    chosen = point;
                }
            }
        }
        return chosen;
    }

    private static boolean leadsTo(int from, int to, int tags) {
        boolean newSize = from / Grid.ROW != to / Grid.ROW;
        boolean newColour = from % Grid.ROW != to % Grid.ROW;
        return (newSize ? 1 : 0) + (newColour ? 1 : 0) == tags
                && !(newSize && to / Grid.ROW == Style.ROOT_SIZE)
                && !(newColour && to % Grid.ROW == Style.ROOT_COLOUR);
    }
}
