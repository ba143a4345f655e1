package dev.refrain.internal.base.regex;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * All that matters about the part of a line read so far. Immutable, and valid however often the {@link Dfa} drops its
 * table. Reading distributes over {@link #part parts}: the state after some text is the {@link #union} of the states
 * that its parts reach, which is what lets the relations of long texts be composed.
 */
public final class LineState {
    static final LineState MATCHED = new LineState(new int[0], -1, 0);
    static final LineState DEAD = new LineState(new int[0], -2, 0);

    /** States of the NFA, sorted. */
    final int[] members;

    /** The kind of the last whole symbol. */
    final int before;

    /** The bytes of an unfinished UTF-8 sequence, the latest lowest. */
    final int pending;

    private final int hash;

    LineState(int[] members, int before, int pending) {
        this.members = members;
        this.before = before;
        this.pending = pending;
        hash = (Arrays.hashCode(members) * 31 + before) * 0x9E3779B1 + pending;
    }

    /** Joins the states that the parts of one state have reached over the same text. */
    public static LineState union(LineState[] states) {
        BitSet all = new BitSet();
        LineState alive = DEAD;
        for (LineState state : states) {
            if (state.equals(MATCHED)) {
                return MATCHED;
            }
            for (int member : state.members) {
                all.set(member);
                alive = state;
            }
        }
        int[] members = new int[all.cardinality()];
        for (int i = 0, member = -1; i < members.length; i++) {
            member = all.nextSetBit(member + 1);
            members[i] = member;
        }
        return new LineState(members, alive.before, alive.pending);
    }

    /** Whether the rest of the line can change nothing. */
    public boolean isDecided() {
        return members.length == 0;
    }

    public int parts() {
        return members.length;
    }

    /** The state that holds just one of this one's NFA states. */
    public LineState part(int index) {
        return new LineState(new int[] {members[index]}, before, pending);
    }

    public long heapBytes() {
        return 48 + 4L * members.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LineState that
                && hash == that.hash
                && before == that.before
                && pending == that.pending
                && Arrays.equals(members, that.members);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
