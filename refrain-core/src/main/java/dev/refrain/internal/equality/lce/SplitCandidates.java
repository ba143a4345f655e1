package dev.refrain.internal.equality.lce;

import java.util.Arrays;

/**
 * The few places at which any occurrence of a substring can be split by the lowest symbol that holds it. A pair splits
 * between its children, and a run at the first end of a copy.
 *
 * <p>At each level, the substring has a core of letters that every occurrence shares. Blocks inside the core are shared
 * too, and are the next level's core. Only the core's ends and the start of its last run can depend on what surrounds
 * an occurrence, and the last boundary inside a block is one of those: three candidates a level.
 */
public final class SplitCandidates {
    private final Finger left;
    private final Finger right;
    private long[] splits = new long[16];
    private int count;

    public SplitCandidates(Signatures grammar, int root) {
        this.left = new Finger(grammar, root);
        this.right = new Finger(grammar, root);
    }

    /** Finds the splits of the root's bytes from {@code from} to before {@code to}, two or more, and counts them. */
    public int find(long from, long to) {
        count = 0;
        long coreStart = from;
        long coreEnd = to;
        for (int level = 0; coreStart < coreEnd; level++) {
            right.letter(level, coreEnd - 1);
            long lastRun = right.runStart();
            if (lastRun <= coreStart) {
                if (level == 0) {
                    add(1);
                }
                break;
            }
            add(lastRun - from);
            left.letter(level + 1, coreStart);
            coreStart = left.end();
            if (coreStart >= lastRun) {
                break;
            }
            right.letter(level + 1, lastRun - 1);
            coreEnd = right.start();
            add(coreStart - from);
            add(coreEnd - from);
        }
        return count;
    }

    /** How many of the substring's bytes lie before a split. They are distinct, and in no order. */
    public long get(int index) {
        return splits[index];
    }

    private void add(long split) {
        for (int i = 0; i < count; i++) {
            if (splits[i] == split) {
                return;
            }
        }
        if (count == splits.length) {
            splits = Arrays.copyOf(splits, 2 * count);
        }
        splits[count++] = split;
    }
}
