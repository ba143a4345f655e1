package dev.refrain.markup.internal;

import java.util.Arrays;

/** The relevant flags around two neighbours, worked out on first use. For one thread. */
final class FlagMeetings {
    private static final int STRUCK = Integer.MAX_VALUE;

    private final int[][] known = new int[Flags.COUNT * Flags.COUNT][];

    /** The flags, each with the cost of reaching both, as {@link Cell} heads, cheapest first. */
    int[] around(int left, int right) {
        int[] heads = known[left * Flags.COUNT + right];
        if (heads == null) {
            heads = find(left, right);
            known[left * Flags.COUNT + right] = heads;
            known[right * Flags.COUNT + left] = heads;
        }
        return heads;
    }

    private static int[] find(int left, int right) {
        boolean blank = Flags.isBlank(left) && Flags.isBlank(right);
        int from = blank ? Flags.DEFINITE : 0;
        int to = blank ? Flags.COUNT : Flags.DEFINITE;
        int[] open = new int[to - from];
        int cheapest = STRUCK;
        for (int flags = from; flags < to; flags++) {
            int cost = FlagRoutes.cost(flags, left) + FlagRoutes.cost(flags, right);
            open[flags - from] = cost << Cell.FLAG_BITS | flags;
            cheapest = Math.min(cheapest, open[flags - from]);
        }
        int[] heads = new int[open.length];
        int count = 0;
        while (cheapest != STRUCK) {
            int kept = cheapest;
            heads[count++] = kept;
            int[] routes = FlagRoutes.costsTo(Cell.flags(kept));
            cheapest = STRUCK;
            for (int i = 0; i < open.length; i++) {
                if (Cell.cost(open[i]) >= Cell.cost(kept) + routes[from + i]) {
                    open[i] = STRUCK;
                }
                cheapest = Math.min(cheapest, open[i]);
            }
        }
        return Arrays.copyOf(heads, count);
    }
}
