package dev.refrain.internal.base.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides whether a line matches, a byte at a time, through a table that is filled as it is used. At its cap the table
 * is dropped and begun again, so a byte never costs more than one step of the NFA. Not thread-safe.
 *
 * <p>A state is named by the offset of its row. The byte that ends a line leads to {@link #MATCHED} or {@link #DEAD}. Rows other than
 * the three constants are void once {@link #overflows} has changed.
 */
public final class Dfa {
    private static final int ROW = 256;
    private static final int UNKNOWN = 0;

    public static final int MATCHED = ROW;
    public static final int DEAD = 2 * ROW;
    public static final int START = 3 * ROW;

    private final Nfa nfa;
    private final NfaStepper stepper;
    private final long capacity;
    private final LineState start;
    private final List<LineState> states = new ArrayList<>();
    private final Map<LineState, Integer> rows = new HashMap<>();
    private int[] table = new int[16 * ROW];
    private long used;
    private int overflows;
    private int decidedAt;

    Dfa(Nfa nfa, long capacity) {
        this.nfa = nfa;
        this.capacity = capacity;
        stepper = new NfaStepper(nfa);
        start = new LineState(new int[] {nfa.lineStart}, Assertion.EDGE, 0);
        reset();
    }

    /** How often the table has reached its cap. */
    public int overflows() {
        return overflows;
    }

    public LineState state(int row) {
        return states.get(row / ROW - 1);
    }

    public int row(LineState state) {
        Integer known = rows.get(state);
        if (known != null) {
            return known;
        }
        if (used > capacity) {
            overflows++;
            Arrays.fill(table, UNKNOWN);
            reset();
        }
        return add(state);
    }

    /** Whether a line that ends in this state matches. */
    public boolean matchesAtEnd(LineState state) {
        return next(row(state), nfa.terminator) == MATCHED;
    }

    public int next(int row, int value) {
        int next = table[row + value];
        return next != UNKNOWN ? next : fill(row, value);
    }

    /** Reads bytes until they end or the line is decided. */
    public int run(int row, byte[] bytes, int from, int to) {
        int[] moves = table;
        for (int i = from; i < to; i++) {
            int next = moves[row + (bytes[i] & 0xFF)];
            if (next <= DEAD) {
                if (next == UNKNOWN) {
                    next = fill(row, bytes[i] & 0xFF);
                    moves = table;
                }
                if (next <= DEAD) {
                    decidedAt = i;
                    return next;
                }
            }
            row = next;
        }
        return row;
    }

    /** The index of the byte at which {@link #run} last decided a line. */
    public int decidedAt() {
        return decidedAt;
    }

    private void reset() {
        states.clear();
        rows.clear();
        add(LineState.MATCHED);
        add(LineState.DEAD);
        add(start);
        Arrays.fill(table, MATCHED, MATCHED + ROW, MATCHED);
        Arrays.fill(table, DEAD, DEAD + ROW, DEAD);
        used = 0;
    }

    private int add(LineState state) {
        states.add(state);
        int row = states.size() * ROW;
        if (row == table.length) {
            table = Arrays.copyOf(table, 2 * row);
        }
        rows.put(state, row);
        used += 4 * ROW + state.heapBytes();
        return row;
    }

    private int fill(int row, int value) {
        int overflowsBefore = overflows;
        int next = row(afterByte(state(row), value));
        if (overflows == overflowsBefore) {
            table[row + value] = next;
        }
        return next;
    }

    private LineState afterByte(LineState state, int value) {
        if (state.pending != 0) {
            int held = (39 - Integer.numberOfLeadingZeros(state.pending)) / 8;
            int lead = state.pending >>> (8 * (held - 1));
            if (Utf8.continues(lead, held, value)) {
                return afterContinuation(state, lead, held + 1, state.pending << 8 | value);
            }
            int strays = state.pending;
            for (int i = held - 1; i >= 0; i--) {
                state = afterSymbol(state, Utf8.STRAY + ((strays >>> (8 * i)) & 0xFF));
            }
        }
        if (state.isDecided()) {
            return state;
        }
        if (value == nfa.terminator) {
            return stepper.close(state.members, state.before, Assertion.EDGE) ? LineState.MATCHED : LineState.DEAD;
        }
        if (value < 0x80 || !nfa.needsDecoding()) {
            return afterSymbol(state, value);
        }
        if (Utf8.sequenceLength(value) == 1) {
            return afterSymbol(state, Utf8.STRAY + value);
        }
        return new LineState(state.members, state.before, value);
    }

    private LineState afterContinuation(LineState state, int lead, int held, int sequence) {
        int missing = Utf8.sequenceLength(lead) - held;
        if (missing > 0) {
            // Where the character cannot matter, any lead that wants as many more bytes stands for all of them.
            int standIn = missing == 1 ? 0xC2 : 0xE1;
            return new LineState(state.members, state.before, nfa.treatsNonAsciiAlike() ? standIn : sequence);
        }
        int symbol = lead & (0x7F >> held);
        for (int i = held - 2; i >= 0; i--) {
            symbol = symbol << 6 | ((sequence >>> (8 * i)) & 0x3F);
        }
        return afterSymbol(state, symbol);
    }

    private LineState afterSymbol(LineState state, int symbol) {
        if (state.isDecided()) {
            return state;
        }
        int kind = nfa.kindOf(symbol);
        if (stepper.close(state.members, state.before, kind)) {
            return LineState.MATCHED;
        }
        int[] members = stepper.read(symbol, true);
        return members.length == 0 ? LineState.DEAD : new LineState(members, kind, 0);
    }
}
