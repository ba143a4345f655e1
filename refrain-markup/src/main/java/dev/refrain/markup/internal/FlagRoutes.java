package dev.refrain.markup.internal;

import java.util.Arrays;

/** The cheapest run of opening tags from any flags to any others. Costs count both tags of a pair. */
final class FlagRoutes {
    private static final int FAR = 1 << 10;

    /** Indexed by destination first, so that loops over origins run along one array. */
    private static final int[][] COSTS = new int[Flags.COUNT][Flags.COUNT];

    private static final byte[][] FIRST_TAGS = new byte[Flags.COUNT][Flags.DEFINITE];

    static {
        int[][] steps = new int[Tag.FIRST_SIZE][Flags.DEFINITE];
        for (int tag = 0; tag < steps.length; tag++) {
            for (int from = 0; from < Flags.DEFINITE; from++) {
                steps[tag][from] = Flags.inside(tag, from);
            }
        }
        for (int to = 0; to < Flags.COUNT; to++) {
            findRoutes(to, steps);
        }
    }

    private FlagRoutes() {}

    /** From a blank's flags, this is the dearest cost among those that they stand for. */
    static int cost(int from, int to) {
        return COSTS[to][from];
    }

    /** The cost from every origin. The caller must not change the array. */
    static int[] costsTo(int to) {
        return COSTS[to];
    }

    /** The tag to open first, or {@link Tag#NONE} if definite {@code from} already suits. */
    static int firstTag(int from, int to) {
        return FIRST_TAGS[to][from];
    }

    /** The definite flags at the end of the route. */
    static int arrival(int from, int to) {
        if (!Flags.isBlank(to)) {
            return to;
        }
        int flags = from;
        while (firstTag(flags, to) != Tag.NONE) {
            flags = Flags.inside(firstTag(flags, to), flags);
        }
        return flags;
    }

    private static void findRoutes(int to, int[][] steps) {
        int[] costs = COSTS[to];
        Arrays.fill(FIRST_TAGS[to], (byte) Tag.NONE);
        for (int from = 0; from < Flags.DEFINITE; from++) {
            costs[from] = from == to || Flags.onBlank(from) == to ? 0 : FAR;
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int tag = 0; tag < steps.length; tag++) {
                int pair = Tag.pairCost(tag);
                for (int from = Flags.DEFINITE - 1; from >= 0; from--) {
                    if (pair + costs[steps[tag][from]] < costs[from]) {
                        costs[from] = pair + costs[steps[tag][from]];
                        FIRST_TAGS[to][from] = (byte) tag;
                        changed = true;
                    }
                }
            }
        }
        for (int from = 0; from < Flags.DEFINITE; from++) {
            costs[Flags.onBlank(from)] = Math.max(costs[Flags.onBlank(from)], costs[from]);
        }
    }
}
