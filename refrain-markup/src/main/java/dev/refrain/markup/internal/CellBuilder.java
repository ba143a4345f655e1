package dev.refrain.markup.internal;

import static dev.refrain.markup.internal.Cell.ENTRY;
import static dev.refrain.markup.internal.Cell.FLAG_BITS;
import static dev.refrain.markup.internal.Cell.HEAD;
import static dev.refrain.markup.internal.Cell.HIGH;
import static dev.refrain.markup.internal.Cell.LOW;
import static dev.refrain.markup.internal.Cell.NEAR_HIGH;
import static dev.refrain.markup.internal.Cell.NEAR_LOW;
import static dev.refrain.markup.internal.Tag.SHORT_PAIR;

import java.util.Arrays;

/** Makes a span's {@link Cell} from the cells of the ways to split it in two. For one thread. */
final class CellBuilder {
    /** Above any relevant cost: twice the dearest route between styles, which is 76 bytes. */
    static final int COST_LIMIT = 160;

    private static final int RECENT_BITS = 14;
    private static final int ARRAY_HEADER_BYTES = 16;

    private final FlagMeetings meetings = new FlagMeetings();

    /** The points offered so far, two words for each head. */
    private final long[] offered = new long[2 * (COST_LIMIT << FLAG_BITS)];

    private final int[] heads = new int[COST_LIMIT * Flags.COUNT];
    private int headCount;

    /** For each flags, the cost from which no point can be relevant any more. */
    private final int[] ceilings = new int[Flags.COUNT];

    /** Equal cells are common, and share one array. */
    private final long[][] recent = new long[1 << RECENT_BITS][];

    private long[] kept = new long[16 * ENTRY];
    private long allowedLow;
    private long allowedHigh;

    /** The most that it can cost to go between two relevant points of the span. */
    private int gridWidth;

    private int beam;
    private int beamEnd;
    private int leastCost;
    private long allocatedBytes;

    /** Starts a span, given what {@link Extents} says of it and its {@link Beam}. */
    void start(boolean rootSize, boolean rootColour, int freedoms, int beamWidth) {
        beam = beamWidth;
        allowedLow = Grid.allowedLow(rootSize, rootColour);
        allowedHigh = Grid.allowedHigh(rootSize, rootColour);
        gridWidth = freedoms * SHORT_PAIR;
        Arrays.fill(ceilings, COST_LIMIT);
        beamEnd = COST_LIMIT;
        headCount = 0;
    }

    /** Whether a split with this excess can still add anything. */
    boolean wants(int excess) {
        return excess < beamEnd;
    }

    /** Offers a split whose halves cost {@code excess} more than those of the cheapest split. */
    void addSplit(long[] left, long[] right, int excess) {
        for (int l = 0; l < left.length; l += ENTRY) {
            int leftFlags = Cell.flags(left[l + HEAD]);
            int leftCost = excess + Cell.cost(left[l + HEAD]);
            for (int r = 0; r < right.length; r += ENTRY) {
                int rightFlags = Cell.flags(right[r + HEAD]);
                int cost = leftCost + Cell.cost(right[r + HEAD]);
                // Ceilings obey the triangle inequality, so a pair too dear in its own flags is so in all.
                if (cost >= Math.min(beamEnd, ceilings[leftFlags])) {
                    break;
                }
                if (cost < ceilings[rightFlags]) {
                    addPair(left, l, right, r, cost, meetings.around(leftFlags, rightFlags));
                }
            }
        }
    }

    /** Drops what is not relevant, and returns the cell. */
    long[] finish() {
        Arrays.sort(heads, 0, headCount);
        leastCost = Cell.cost(heads[0]);
        int length = 0;
        for (int i = 0; i < headCount; i++) {
            int head = heads[i];
            if (Cell.cost(head) < beamEnd && Cell.cost(head) <= ceilings[Cell.flags(head)]) {
                length =
                        keepRelevant(head - (leastCost << FLAG_BITS), offered[2 * head], offered[2 * head + 1], length);
            }
            offered[2 * head] = 0;
            offered[2 * head + 1] = 0;
        }
        return share(length);
    }

    /** What the last finished span costs at least, above the halves of its cheapest split. */
    int leastCost() {
        return leastCost;
    }

    /** The bytes of the cells made since the last call. */
    long takeAllocatedBytes() {
        long bytes = allocatedBytes;
        allocatedBytes = 0;
        return bytes;
    }

    private void addPair(long[] left, int l, long[] right, int r, int cost, int[] around) {
        long leftLow = left[l + LOW];
        long leftHigh = left[l + HIGH];
        long rightLow = right[r + LOW];
        long rightHigh = right[r + HIGH];
        // The points from which both halves are reached with no, one and two size or colour tags.
        long low0 = leftLow & rightLow;
        long high0 = leftHigh & rightHigh;
        long low1 = (leftLow & right[r + NEAR_LOW]) | (left[l + NEAR_LOW] & rightLow);
        long high1 = (leftHigh & right[r + NEAR_HIGH]) | (left[l + NEAR_HIGH] & rightHigh);
        long low2 = (leftLow | rightLow | (left[l + NEAR_LOW] & right[r + NEAR_LOW])) & allowedLow;
        long high2 = (leftHigh | rightHigh | (left[l + NEAR_HIGH] & right[r + NEAR_HIGH])) & allowedHigh;
        int fewest = (low0 | high0) != 0 ? 0 : (low1 | high1) != 0 ? 1 : 2;
        for (int meeting : around) {
            int flags = Cell.flags(meeting);
            int base = cost + Cell.cost(meeting);
            int cheapest = base + fewest * SHORT_PAIR;
            if (cheapest >= beamEnd) {
                break;
            }
            if (cheapest >= ceilings[flags]) {
                continue;
            }
            beamEnd = Math.min(beamEnd, cheapest + beam);
            int ceiling = Math.min(beamEnd, ceilings[flags]);
            if (fewest == 0) {
                offer(flags, base, low0, high0);
            }
            if (fewest <= 1 && base + SHORT_PAIR < ceiling) {
                offer(flags, base + SHORT_PAIR, low1, high1);
            }
            if (fewest >= 1 && base + 2 * SHORT_PAIR < ceiling) {
                offer(flags, base + 2 * SHORT_PAIR, low2, high2);
            }
            if (cheapest + gridWidth < ceiling) {
                lowerCeilings(flags, cheapest + gridWidth);
            }
        }
    }

    private void offer(int flags, int cost, long low, long high) {
        int head = cost << FLAG_BITS | flags;
        if ((offered[2 * head] | offered[2 * head + 1]) == 0) {
            heads[headCount++] = head;
        }
        offered[2 * head] |= low;
        offered[2 * head + 1] |= high;
    }

    private void lowerCeilings(int flags, int ceiling) {
        int[] routes = FlagRoutes.costsTo(flags);
        for (int from = 0; from < Flags.COUNT; from++) {
            ceilings[from] = Math.min(ceilings[from], ceiling + routes[from]);
        }
    }

    /** Appends the points that no cheaper entry serves as well, and returns the new length. */
    private int keepRelevant(int head, long offeredLow, long offeredHigh, int length) {
        long low = offeredLow;
        long high = offeredHigh;
        for (int entry = 0; entry < length; entry += ENTRY) {
            long other = kept[entry + HEAD];
            int route = FlagRoutes.cost(Cell.flags(head), Cell.flags(other));
            int slack = Cell.cost(head) - Cell.cost(other) - route;
            if (slack >= 0) {
                low &= ~kept[entry + (slack >= SHORT_PAIR ? NEAR_LOW : LOW)];
                high &= ~kept[entry + (slack >= SHORT_PAIR ? NEAR_HIGH : HIGH)];
                if (slack >= gridWidth || (low | high) == 0) {
                    return length;
                }
            }
        }
        if (length == kept.length) {
            kept = Arrays.copyOf(kept, 2 * length);
        }
        Cell.put(kept, length, head, low, high);
        return length + ENTRY;
    }

    private long[] share(int length) {
        long hash = 0;
        for (int entry = 0; entry < length; entry += ENTRY) {
            hash += kept[entry + LOW] + 31 * kept[entry + HIGH] + (kept[entry + HEAD] << 40);
            hash = (hash ^ hash >>> 29) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> (Long.SIZE - RECENT_BITS));
        long[] cell = recent[slot];
        if (cell == null || !Arrays.equals(cell, 0, cell.length, kept, 0, length)) {
            cell = Arrays.copyOf(kept, length);
            recent[slot] = cell;
            allocatedBytes += ARRAY_HEADER_BYTES + (long) Long.BYTES * length;
        }
        return cell;
    }
}
