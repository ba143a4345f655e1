package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;

/** The values that a field is likely to have, and the table of what came last in each context, from which most are taken. */
final class Guesses {
    /** What the match has here. */
    static final int MATCH = 0;

    /** What last followed the same two fields, and the same one. */
    static final int AFTER_TWO = 1;

    static final int AFTER_ONE = 2;

    /** The last value under the line's key: in this column, and of this size in any. */
    static final int KEYED = 3;

    static final int KEYED_ALIKE = 4;

    /** The last value after the same tokens. */
    static final int IN_PLACE = 5;

    /** The column's last value plus its last step, or the first identifier that has not been used. */
    static final int STEPPED = 6;

    /** The value as far back as an equal one last stood. */
    static final int ECHO = 7;

    /** The column's last value plus the step that the match has here. */
    static final int MATCH_STEPPED = 8;

    static final int COUNT = 9;
    static final int ALL = (1 << COUNT) - 1;

    /** Values are alike if they have one kind and, for numbers, as many digits. */
    private static final int SIZES = 20;

    final long[] values = new long[COUNT];

    /** The guesses that have a value, as a set. */
    int offered;

    /** Two bits for each guess: how often it has come in a row. */
    int runs;

    private final Surroundings around;
    private final UnitHistory history;

    /** Pairs of a value and a note: the hash of its context, above how often it has come there in a row. */
    private final long[] table;

    private final int shift;
    private final int steadyRun;
    private final long[] lastAlike = new long[Fields.KINDS * SIZES];
    private int afterOne;
    private int afterTwo;
    private int keyed;

    Guesses(Surroundings around, UnitHistory history, int tableBits, int steadyRun) {
        this.around = around;
        this.history = history;
        this.steadyRun = steadyRun;
        table = new long[2 << tableBits];
        shift = Integer.SIZE - tableBits;
    }

    /** Whether the present place has long had one value. */
    boolean isSteady() {
        return table[slotOf(around.place) + 1] == (((long) around.place << 8) | steadyRun);
    }

    long steadyValue() {
        return table[slotOf(around.place)];
    }

    /** The last value, in any column, that was like another. */
    long lastLike(int kind, long value) {
        return lastAlike[classOf(kind, value)];
    }

    /** Works out the guesses for a field. */
    void make(int kind, Column column, long nextIdentifier) {
        offered = (1 << IN_PLACE) | (1 << STEPPED) | (1 << ECHO);
        runs = 0;
        values[KEYED] = column.last;
        values[IN_PLACE] = column.last;
        recall(IN_PLACE, around.place);
        afterOne = hash(around.token, around.before);
        if ((column.kept & (1 << AFTER_TWO)) != 0) {
            afterTwo = hash(afterOne, around.twoBefore);
            recall(AFTER_TWO, afterTwo);
        }
        if ((column.kept & (1 << AFTER_ONE)) != 0) {
            recall(AFTER_ONE, afterOne);
        }
        if ((column.kept & (1 << KEYED)) != 0) {
            keyed = hash(around.column, around.key);
            recall(KEYED, keyed);
        }
        if ((column.kept & (1 << KEYED_ALIKE)) != 0) {
            recall(KEYED_ALIKE, hash(around.key, classOf(kind, column.last)));
        }
        values[STEPPED] = Fields.isIdentifier(kind) ? nextIdentifier : column.last + column.step;
        values[ECHO] = history.valueBack(column.echo);
        if (history.matchToken() == around.token) {
            values[MATCH] = history.matchValue();
            values[MATCH_STEPPED] = column.last + Fields.value(history.matchStep(), 0);
            offered |= (1 << MATCH) | (1 << MATCH_STEPPED);
            runs |= history.trust();
        }
    }

    /** The guesses on offer that have a value, as a set. */
    int agreeing(long value) {
        int differing = 0;
        for (int guess = 0; guess < COUNT; guess++) {
            long difference = values[guess] ^ value;
            differing |= (int) ((difference | -difference) >>> 63) << guess;
        }
        return offered & ~differing;
    }

    /** Learns the value of the field that the guesses were made for. */
    void learn(int kind, Column column, long value) {
        if ((column.kept & (1 << AFTER_TWO)) != 0) {
            remember(afterTwo, value);
        }
        if ((column.kept & (1 << AFTER_ONE)) != 0) {
            remember(afterOne, value);
        }
        if ((column.kept & (1 << KEYED)) != 0) {
            remember(keyed, value);
        }
        remember(around.place, value);
        share(kind, value);
    }

    /** Lets other columns know of a value. */
    void share(int kind, long value) {
        int alike = classOf(kind, value);
        if (around.key != 0) {
            remember(hash(around.key, alike), value);
        }
        lastAlike[alike] = value;
    }

    private static int classOf(int kind, long value) {
        return kind * SIZES + (kind == Fields.NUMBER ? Fields.digits(Math.abs(Fields.number(value))) : 0);
    }

    private int slotOf(int hash) {
        return (hash >>> shift) << 1;
    }

    private void recall(int guess, int hash) {
        int slot = slotOf(hash);
        long note = table[slot + 1];
        if (note >> 8 == hash) {
            values[guess] = table[slot];
            offered |= 1 << guess;
            runs |= Math.min((int) note & 0xFF, 3) << (2 * guess);
        }
    }

    private void remember(int hash, long value) {
        int slot = slotOf(hash);
        long note = table[slot + 1];
        int run = note >> 8 == hash && table[slot] == value ? Math.min(((int) note & 0xFF) + 1, steadyRun) : 1;
        table[slot] = value;
        table[slot + 1] = ((long) hash << 8) | run;
    }
}
