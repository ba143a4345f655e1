package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;
import static dev.refrain.internal.codec.record.ContextMixer.hashOf;

import dev.refrain.internal.base.coding.RangeDecoder;

/** Codes a value that no guess has foreseen: by how long ago it came, or by its format and its difference from a base. */
final class NumberCoder {
    static final int FROM_ZERO = 0;
    static final int FROM_LAST = 1;
    static final int FROM_KEYED = 2;
    static final int FROM_ALIKE = 3;
    static final int FROM_PLACE = 4;
    static final int FROM_MATCH = 5;
    static final int BASES = 6;

    private static final int WAY_SET = FieldModel.GUESS_SET + 2 * Guesses.COUNT;
    private static final int FORMAT_SET = WAY_SET + 1;
    private static final int SIGN_SET = FORMAT_SET + 1;
    private static final int DISTANCE_SET = SIGN_SET + 1;
    private static final int NUMBER_SET = DISTANCE_SET + 3;
    private static final int DIFFERENCE_SET = NUMBER_SET + 3;

    /** How many sets of weights the models of lines, fields and numbers use together. */
    static final int ALL_SETS = DIFFERENCE_SET + 3;

    /** A value whose difference has this many bits goes into the lists of recent values. */
    private static final int DEAR_BITS = 7;

    private static final int AS_DIFFERENCE = 0;
    private static final int IN_COLUMN = 1;
    private static final int IN_KIND = 2;

    private final ContextMixer mixer;
    private final Surroundings around;
    private final Guesses guesses;
    private final long[] bases = new long[BASES];
    private final int[] lengths = new int[BASES];
    private final RecentValues[] recentOfKind = new RecentValues[Fields.KINDS];

    /** Only for an encoder: where in the lists of recent values each was last put. */
    private final int[] positions;

    private int way;
    private int lastDifference;

    NumberCoder(ContextMixer mixer, Surroundings around, Guesses guesses, int tableBits) {
        this.mixer = mixer;
        this.around = around;
        this.guesses = guesses;
        positions = new int[mixer.coder instanceof RangeDecoder ? 0 : 4 << tableBits];
        for (int kind = 0; kind < Fields.KINDS; kind++) {
            recentOfKind[kind] = new RecentValues();
        }
    }

    /** Whether {@link #code} gave its last value as a difference. */
    boolean wasDifference() {
        return way == AS_DIFFERENCE;
    }

    /** The bits of a value's difference from a base. */
    static int distance(int kind, long value, long base) {
        return Fields.bitLength(Math.abs(difference(kind, value, base)));
    }

    /** A value's number less a base's, in 58 bits. */
    private static long difference(int kind, long value, long base) {
        return Fields.number(value - Fields.value(Fields.numberIn(kind, base, Fields.format(value)), 0));
    }

    /** Codes a value for which guesses were made. */
    long code(int kind, Column column, long value) {
        bases[FROM_LAST] = column.last;
        bases[FROM_KEYED] = guesses.values[Guesses.KEYED];
        bases[FROM_ALIKE] = guesses.lastLike(kind, column.last);
        bases[FROM_PLACE] = guesses.values[Guesses.IN_PLACE];
        bases[FROM_MATCH] = (guesses.offered & (1 << Guesses.MATCH)) != 0 ? guesses.values[Guesses.MATCH] : column.last;
        long base = bases[column.base];
        int age = positions.length > 0 ? chooseWay(kind, column, value, distance(kind, value, base)) : 0;
        mixer.contexts(around.column, hash(around.place, around.outcomes & 0xFF));
        if (mixer.thorough) {
            mixer.moreContexts(hash(around.column, column.lastDifference), hash(around.token, around.before));
        }
        mixer.group(-1);
        way = mixer.bit(way > 0 ? 1 : 0, 1, WAY_SET) == 0 ? AS_DIFFERENCE : 1 + mixer.bit(way >> 1, 2, WAY_SET);
        if (way == AS_DIFFERENCE) {
            int format = Fields.format(bases[FROM_PLACE]);
            boolean isOther = mixer.bit(Fields.format(value) == format ? 0 : 1, 3, FORMAT_SET) == 1;
            value = codeDifference(kind, column, base, isOther ? codeFormat(format, value) : format, value);
        } else {
            mixer.contexts(hash(around.column, way), hash(around.place, way));
            mixer.moreContexts(hash(kind, way), hash(around.column + way, column.lastDifference));
            value = (way == IN_COLUMN ? column.recent : recentOfKind[kind]).back(mixer.magnitude(age, 4, DISTANCE_SET));
            lastDifference = column.lastDifference = -way;
        }
        if (way != AS_DIFFERENCE || distance(kind, value, base) >= DEAR_BITS) {
            keep(column.recent, around.column, value);
            keep(recentOfKind[kind], kind, value);
        }
        if (column.isReviewing()) {
            for (int other = 0; other < BASES; other++) {
                lengths[other] = distance(kind, value, bases[other]);
            }
            column.noteDifferences(lengths);
        }
        return value;
    }

    /** Codes a value of a column in which guesses have been of little use. */
    long codePlain(int kind, Column column, long value) {
        int format = Fields.format(column.last);
        if (mixer.plainBit(Fields.format(value) == format ? 0 : 1, around.column) == 1) {
            format = codeFormat(format, value);
        }
        long base = column.base == FROM_ZERO ? 0 : column.last;
        int where = hash(around.column, (column.base << Fields.FORMAT_BITS) | format);
        long difference = difference(kind, value, base);
        long magnitude = mixer.plainMagnitude(Math.abs(difference), where);
        difference = magnitude > 0 && mixer.plainBit(difference < 0 ? 1 : 0, where) == 1 ? -magnitude : magnitude;
        lastDifference = column.lastDifference = rough(difference, 2);
        value = Fields.value(Fields.numberIn(kind, base, format) + difference, format);
        if (Fields.bitLength(magnitude) >= DEAR_BITS) {
            keep(recentOfKind[kind], kind, value);
        }
        return value;
    }

    /** Names a recent value if that takes fewer bits than its difference, and then returns how old it is. */
    private int chooseWay(int kind, Column column, long value, int bits) {
        way = AS_DIFFERENCE;
        if (bits < 4) {
            return 0;
        }
        int age = column.recent.count() - positions[position(around.column, value)];
        if (Fields.bitLength(age) <= bits - 2 && column.recent.has(age, value)) {
            way = IN_COLUMN;
            return age;
        }
        age = recentOfKind[kind].count() - positions[position(kind, value)];
        way = Fields.bitLength(age) <= bits - 4 && recentOfKind[kind].has(age, value) ? IN_KIND : AS_DIFFERENCE;
        return age;
    }

    private int position(int list, long value) {
        return hash(list, hashOf(value)) & (positions.length - 1);
    }

    private void keep(RecentValues recent, int list, long value) {
        recent.add(value);
        if (positions.length > 0) {
            positions[position(list, value)] = recent.count();
        }
    }

    private int codeFormat(int expected, long value) {
        mixer.contexts(hash(around.column, expected), hash(around.place, expected));
        mixer.moreContexts(around.column, expected);
        return mixer.index(Fields.format(value), 1 << Fields.FORMAT_BITS, FORMAT_SET);
    }

    private long codeDifference(int kind, Column column, long base, int format, long value) {
        boolean isWhole = column.base == FROM_ZERO;
        long from = Fields.numberIn(kind, base, format);
        int where = hash(around.column, (column.base << Fields.FORMAT_BITS) | format);
        int lately = isWhole ? rough(around.lastNumber, 8) : (lastDifference << 4) | (around.outcomes & 15);
        mixer.contexts(where, hash(where + around.place, lately));
        if (mixer.thorough) {
            long other = bases[column.base == FROM_LAST ? FROM_KEYED : FROM_LAST];
            int towards = rough(Fields.numberIn(kind, other, format) - from, 3);
            mixer.moreContexts(
                    hash(where, towards),
                    isWhole ? hash(where + around.place, around.lastShape) : hash(where, column.lastDifference));
        }
        long difference = difference(kind, value, base);
        long magnitude =
                mixer.magnitude(Math.abs(difference), mixer.thorough ? 20 : 8, isWhole ? NUMBER_SET : DIFFERENCE_SET);
        boolean negative = magnitude > 0 && mixer.flag(difference < 0, rough(magnitude, 2) + 100, SIGN_SET);
        difference = negative ? -magnitude : magnitude;
        lastDifference = column.lastDifference = rough(difference, 2);
        return Fields.value(from + difference, format);
    }

    /** A number's sign, length and first few bits. */
    private static int rough(long number, int bits) {
        long magnitude = Math.abs(number);
        int dropped = Math.max(Fields.bitLength(magnitude) - bits, 0);
        return ((int) (magnitude >>> dropped) << 7) | (dropped << 1) | (int) (number >>> 63);
    }
}
