package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;
import static dev.refrain.internal.codec.record.ContextMixer.hashOf;

import dev.refrain.internal.base.coding.RangeDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Codes the value of a field. It asks in turn about the guesses that have lately been right in the field's column. If
 * none is, it names a recent value, or gives the difference from whichever base has lately been nearest.
 */
final class FieldModel {
    static final int GUESSES = 9;
    static final int BASES = 6;
    static final int SETS = 2 * GUESSES + 13;

    private static final int MATCH = 0;
    private static final int AFTER_TWO = 1;
    private static final int AFTER_ONE = 2;
    private static final int KEYED = 3;
    private static final int KEYED_ALIKE = 4;
    private static final int IN_PLACE = 5;
    private static final int STEPPED = 6;
    private static final int ECHO = 7;
    private static final int MATCH_STEPPED = 8;

    private static final int GUESS_SET = SuccessorCoder.SETS;
    private static final int WAY_SET = GUESS_SET + 2 * GUESSES;
    private static final int FORMAT_SET = WAY_SET + 1;
    private static final int SIGN_SET = FORMAT_SET + 1;
    private static final int DISTANCE_SET = SIGN_SET + 1;
    private static final int NUMBER_SET = DISTANCE_SET + 3;

    private static final int REWARD = 12;
    private static final int MAX_CREDIT = 100;
    private static final int LONGEST_ECHO = 16;
    private static final int DEAR_BITS = 7;
    private static final int CLASSES = 20;
    private static final int PERIOD = 2048;
    private static final int PROBE = 128;

    private final ContextMixer mixer;
    private final UnitHistory history;
    private final Surroundings around;
    private final @Nullable Column[] columns;

    /** Pairs of a value and a note: the hash of its context, above how often it has come there in a row. */
    private final long[] remembered;

    private final int shift;
    private final int columnShift;
    private final int steadyRun;
    private final long[] guesses = new long[GUESSES];
    private final long[] bases = new long[BASES];
    private final long[] lastAlike = new long[Fields.KINDS * CLASSES];
    private final RecentValues[] recentOfKind = new RecentValues[Fields.KINDS];

    /** Only for an encoder: where in the lists of recent values each was last put. */
    private final int[] positions;

    private int offered;
    private int runs;
    private long nextIdentifier;
    private long lastValue;
    private int twoBefore;
    private int outcomes;
    private int lastDifference;

    /** {@code size} is the bit length of the number of units. */
    FieldModel(ContextMixer mixer, UnitHistory history, Surroundings around, int size) {
        this.mixer = mixer;
        this.history = history;
        this.around = around;
        int bits = Math.min(size + 2, mixer.thorough ? 20 : 14);
        remembered = new long[2 << bits];
        shift = Integer.SIZE - bits;
        columns = new Column[1 << Math.min(size + 2, 16)];
        columnShift = Integer.SIZE - Math.min(size + 2, 16);
        positions = new int[mixer.coder instanceof RangeDecoder ? 0 : 2 << bits];
        steadyRun = mixer.thorough ? 250 : 24;
        for (int kind = 0; kind < Fields.KINDS; kind++) {
            recentOfKind[kind] = new RecentValues();
        }
    }

    long code(int kind, long value) {
        Column column = column();
        if (column.plainVisits > 0) {
            return codePlain(kind, column, value);
        }
        int placeHash = hash(around.place, IN_PLACE);
        int slot = slotOf(placeHash);
        long note = remembered[slot + 1];
        if (note == (((long) placeHash << 8) | steadyRun)) {
            // A field that has long had one value here is asked about without further ado.
            if (mixer.plainBit(value == remembered[slot] ? 1 : 0, placeHash) == 1) {
                return finish(kind, column, remembered[slot]);
            }
        }
        int phase = column.visits++ % PERIOD;
        boolean probing = mixer.thorough || phase < PROBE;
        if (phase == PROBE && !mixer.thorough) {
            narrow(column);
        }
        int kept = probing ? -1 : column.kept;
        offered = (1 << IN_PLACE) | (1 << STEPPED) | (1 << ECHO);
        runs = 0;
        guesses[KEYED] = column.last;
        guesses[IN_PLACE] = column.last;
        recall(IN_PLACE, placeHash);
        int afterOne = hash(around.token, around.before);
        int afterTwo = 0;
        int keyed = 0;
        if ((kept & (1 << AFTER_TWO)) != 0) {
            afterTwo = hash(afterOne, twoBefore);
            recall(AFTER_TWO, afterTwo);
        }
        if ((kept & (1 << AFTER_ONE)) != 0) {
            recall(AFTER_ONE, afterOne);
        }
        if ((kept & (1 << KEYED)) != 0) {
            keyed = hash(around.column, around.key);
            recall(KEYED, keyed);
        }
        if ((kept & (1 << KEYED_ALIKE)) != 0) {
            recall(KEYED_ALIKE, hash(around.key, classOf(kind, column.last)));
        }
        guesses[STEPPED] = Fields.isIdentifier(kind) ? nextIdentifier : column.last + column.step;
        guesses[ECHO] = history.valueBack(column.echo);
        guesses[MATCH] = history.matchValue();
        guesses[MATCH_STEPPED] = column.last + ((long) history.matchStep() << Fields.FORMAT_BITS);
        if (history.matchToken() == around.token) {
            offered |= (1 << MATCH) | (1 << MATCH_STEPPED);
            runs |= history.trust();
        }
        value = codeByGuesses(kind, column, value, probing);
        if (probing && !mixer.thorough) {
            boolean spelt = (outcomes & 15) == GUESSES && lastDifference >= 0;
            long base = column.base <= 0 ? 0 : column.last;
            column.spelt += spelt ? 1 : 0;
            column.saved += spelt ? 0 : Fields.bitLength(Math.abs(difference(kind, value, base)));
        }
        if (probing && value != guesses[IN_PLACE]) {
            int right = agreeing(value);
            column.wins[right == 0 ? IN_PLACE : Integer.SIZE - 1 - Integer.numberOfLeadingZeros((right & 0xFE) | 1)]++;
        }
        if ((kept & (1 << AFTER_TWO)) != 0) {
            remember(afterTwo, value);
        }
        if ((kept & (1 << AFTER_ONE)) != 0) {
            remember(afterOne, value);
        }
        if ((kept & (1 << KEYED)) != 0) {
            remember(keyed, value);
        }
        int alike = classOf(kind, value);
        if (around.key != 0) {
            remember(hash(around.key, alike), value);
        }
        remember(placeHash, value);
        lastAlike[alike] = value;
        return finish(kind, column, value);
    }

    /** Drops the guesses that were seldom needed. */
    private static void narrow(Column column) {
        boolean plain = 2 * column.spelt >= PROBE && column.saved <= PROBE;
        int simplest = column.costs[0] <= column.costs[1] ? 0 : 1;
        plain &= column.costs[simplest] <= column.costs[Math.max(column.base, 0)] + 128;
        column.plainProbes = plain ? column.plainProbes + 1 : 0;
        if (plain) {
            column.base = simplest;
            column.plainVisits = PROBE << Math.min(column.plainProbes, 6);
            column.visits = 0;
        }
        column.spelt = 0;
        column.saved = 0;
        column.kept = column.base == 2 ? 1 << KEYED : 0;
        for (int guess = 0; guess < GUESSES; guess++) {
            column.kept |= column.wins[guess] >= 3 ? 1 << guess : 0;
            column.wins[guess] = 0;
        }
    }

    /** Codes a field of a column in which guesses have been of little use. */
    private long codePlain(int kind, Column column, long value) {
        column.plainVisits--;
        int format = Fields.format(column.last);
        if (mixer.plainBit(Fields.format(value) == format ? 0 : 1, around.column) == 1) {
            format = codeFormat(kind, format, value);
        }
        long base = column.base == 0 ? 0 : column.last;
        int where = hash(around.column, (column.base << 6) | format);
        mixer.contexts(where, hash(where + around.place, recent(column.base)), 0);
        value = codeFrom(kind, column, base, format, value, 0);
        outcomes = (outcomes << 4) | GUESSES;
        if (Fields.bitLength(Math.abs(difference(kind, value, base))) >= DEAR_BITS) {
            keep(recentOfKind[kind], kind, value);
        }
        int alike = classOf(kind, value);
        if (around.key != 0) {
            remember(hash(around.key, alike), value);
        }
        lastAlike[alike] = value;
        return finish(kind, column, value);
    }

    private long finish(int kind, Column column, long value) {
        column.step = value - column.last;
        column.last = value;
        history.add(around.token, value, (int) Fields.number(column.step), Fields.isTime(kind));
        if (Fields.isIdentifier(kind) && value == nextIdentifier) {
            nextIdentifier += Fields.value(1, 0);
        }
        around.lastOutcome = column.step == 0 ? 1 : 0;
        if (!Fields.isTime(kind)) {
            twoBefore = around.before;
            around.before = hashOf(value);
            lastValue = value;
        }
        return value;
    }

    private Column column() {
        int slot = around.column >>> columnShift;
        Column column = columns[slot];
        if (column == null) {
            column = columns[slot] = new Column();
            column.reset(around.column);
        } else if (column.hash != around.column) {
            column.reset(around.column);
        }
        return column;
    }

    private static int classOf(int kind, long value) {
        return kind * CLASSES + (kind == Fields.NUMBER ? Fields.digits(Math.abs(Fields.number(value))) : 0);
    }

    private int slotOf(int hash) {
        return (hash >>> shift) << 1;
    }

    private void recall(int guess, int hash) {
        int slot = slotOf(hash);
        long note = remembered[slot + 1];
        if (note >> 8 == hash) {
            guesses[guess] = remembered[slot];
            offered |= 1 << guess;
            runs |= Math.min((int) note & 0xFF, 3) << (2 * guess);
        }
    }

    private void remember(int hash, long value) {
        int slot = slotOf(hash);
        long note = remembered[slot + 1];
        int run = note >> 8 == hash && remembered[slot] == value ? Math.min(((int) note & 0xFF) + 1, steadyRun) : 1;
        remembered[slot] = value;
        remembered[slot + 1] = ((long) hash << 8) | run;
    }

    /** The guesses on offer that have a value, as a set. */
    private int agreeing(long value) {
        int set = 0;
        for (int guess = 0; guess < GUESSES; guess++) {
            long difference = guesses[guess] ^ value;
            set |= (int) ((difference | -difference) >>> 63) << guess;
        }
        return ~set & offered;
    }

    private long codeByGuesses(int kind, Column column, long value, boolean probing) {
        int left = offered & (Fields.isIdentifier(kind) ? column.trusted | (1 << STEPPED) : column.trusted);
        for (int asked = 0; left != 0; asked = 1) {
            int guess = Integer.numberOfTrailingZeros(left);
            long guessed = guesses[guess];
            int agreeing = agreeing(guessed);
            int question = (agreeing << 1) | asked;
            int run = (runs >>> (2 * guess)) & 3;
            mixer.contexts(
                    hash(around.column, (question << 2) | run),
                    hash((question << 8) | (outcomes & 0xFF), runs),
                    hash(around.place + guess, hashOf(guessed)));
            if (mixer.thorough) {
                mixer.moreContexts(
                        hash(around.column + guess, column.outcomes & 0xFFF),
                        hash(around.token + around.before, hashOf(guessed - column.last)),
                        hash(around.place + around.lastShape, (question << 4) | (outcomes & 15)));
            }
            if (mixer.flag(value == guessed, 0, GUESS_SET + 2 * guess + asked)) {
                reward(column, guess, guess);
                return guessed;
            }
            if (column.credits[guess] > 0 && --column.credits[guess] == 0) {
                column.trusted &= ~(1 << guess);
            }
            left &= ~agreeing;
        }
        boolean reviews = probing || column.visits % 8 == 0;
        value = codeUnguessed(kind, column, value, reviews);
        reward(column, reviews ? Integer.numberOfTrailingZeros(agreeing(value)) : GUESSES, GUESSES);
        for (int distance = 1; reviews && distance <= LONGEST_ECHO; distance++) {
            if (history.valueBack(distance) == value) {
                column.echo = distance;
                break;
            }
        }
        return value;
    }

    private void reward(Column column, int guess, int outcome) {
        if (guess < GUESSES) {
            column.credits[guess] = (byte) Math.min(column.credits[guess] + REWARD, MAX_CREDIT);
            column.trusted |= 1 << guess;
        }
        column.outcomes = (column.outcomes << 4) | outcome;
        outcomes = (outcomes << 4) | outcome;
    }

    private long codeUnguessed(int kind, Column column, long value, boolean reviews) {
        bases[1] = column.last;
        bases[2] = guesses[KEYED];
        bases[3] = lastAlike[column.outcomes == 0 && column.last == 0 ? kind * CLASSES : classOf(kind, column.last)];
        bases[4] = guesses[IN_PLACE];
        bases[5] = (offered & (1 << MATCH)) != 0 ? guesses[MATCH] : column.last;
        int base = column.base >= 0 ? column.base : kind > Fields.HEX ? 3 : 0;
        RecentValues ofKind = recentOfKind[kind];
        int way = 0;
        int distance = 0;
        int length = positions.length > 0 ? Fields.bitLength(Math.abs(difference(kind, value, bases[base]))) : 0;
        if (length >= 4) {
            int inColumn = column.recent.count() - positions[position(around.column, value)];
            int inKind = ofKind.count() - positions[position(kind, value)];
            if (isWorthNaming(column.recent, inColumn, value, length - 2)) {
                way = 1;
                distance = inColumn;
            } else if (isWorthNaming(ofKind, inKind, value, length - 4)) {
                way = 2;
                distance = inKind;
            }
        }
        mixer.contexts(around.column, hash(around.place, outcomes & 0xFF), hash(around.column, column.lastDifference));
        if (mixer.thorough) {
            mixer.moreContexts(
                    hash(kind, outcomes & 0xFFF),
                    hash(around.token, around.before),
                    hash(around.column, lastDifference));
        }
        mixer.group(-1);
        if (mixer.bit(way > 0 ? 1 : 0, 1, WAY_SET) == 1) {
            way = 1 + mixer.bit((way - 1) & 1, 2, WAY_SET);
            mixer.contexts(hash(around.column, way), hash(around.place, way), hash(kind, way));
            value = (way == 1 ? column.recent : ofKind).back(mixer.magnitude(distance, 4, DISTANCE_SET));
            lastDifference = column.lastDifference = -way;
        } else {
            way = 0;
            value = codeDifference(kind, column, base, value);
        }
        if (way > 0 || Fields.bitLength(Math.abs(difference(kind, value, bases[base]))) >= DEAR_BITS) {
            keep(column.recent, around.column, value);
            keep(ofKind, kind, value);
        }
        if (reviews) {
            column.base = 0;
            for (int other = 0; other < BASES; other++) {
                int cost = (Fields.bitLength(Math.abs(difference(kind, value, bases[other]))) << 8)
                        + (other == 0 ? 0 : 384);
                column.costs[other] += (cost - column.costs[other]) >> 4;
                column.base = column.costs[other] < column.costs[column.base] ? other : column.base;
            }
        }
        return value;
    }

    private static boolean isWorthNaming(RecentValues recent, int distance, long value, int mostBits) {
        return Fields.bitLength(distance) <= mostBits && recent.reaches(distance) && recent.back(distance) == value;
    }

    private int position(int list, long value) {
        return hash(list, hashOf(value)) >>> (shift - 1);
    }

    private void keep(RecentValues recent, int list, long value) {
        recent.add(value);
        if (positions.length > 0) {
            positions[position(list, value)] = recent.count();
        }
    }

    /** A value's number less a base's, in 58 bits. */
    private static long difference(int kind, long value, long base) {
        return Fields.number(value - (Fields.numberIn(kind, base, Fields.format(value)) << Fields.FORMAT_BITS));
    }

    private long codeDifference(int kind, Column column, int base, long value) {
        int format = Fields.format(guesses[IN_PLACE]);
        if (mixer.bit(Fields.format(value) == format ? 0 : 1, 3, FORMAT_SET) == 1) {
            format = codeFormat(kind, format, value);
        }
        int where = hash(around.column, (base << 6) | format);
        mixer.contexts(where, hash(where + around.place, recent(base)), 0);
        if (mixer.thorough) {
            long from = Fields.numberIn(kind, bases[base], format);
            int towards = rough(Fields.numberIn(kind, bases[base == 1 ? 2 : 1], format) - from, 3);
            mixer.contexts(
                    where,
                    hash(where + around.place, recent(base)),
                    hash(where, base == 0 ? towards : column.lastDifference));
            mixer.moreContexts(
                    hash(where + around.place, around.lastShape),
                    hash(where, base == 0 ? around.key + rough(Fields.number(lastValue), 4) : towards),
                    hash((kind << 6) | format, base == 0 ? 0 : 1));
        }
        return codeFrom(kind, column, bases[base], format, value, base == 0 ? NUMBER_SET : NUMBER_SET + 3);
    }

    private int recent(int base) {
        return base == 0 ? rough(Fields.number(lastValue), 8) : (lastDifference << 4) | (outcomes & 15);
    }

    private int codeFormat(int kind, int expected, long value) {
        mixer.contexts(hash(around.column, expected), around.column, kind);
        return mixer.index(Fields.format(value), 1 << Fields.FORMAT_BITS, FORMAT_SET);
    }

    private long codeFrom(int kind, Column column, long base, int format, long value, int set) {
        long difference = difference(kind, value, base);
        long magnitude = mixer.magnitude(Math.abs(difference), mixer.thorough ? 24 : 8, set);
        boolean negative = magnitude > 0 && mixer.flag(difference < 0, rough(magnitude, 2) + 100, SIGN_SET);
        difference = negative ? -magnitude : magnitude;
        lastDifference = column.lastDifference = rough(difference, 2);
        return Fields.value(Fields.numberIn(kind, base, format) + difference, format);
    }

    /** A number's sign, length and first few bits. */
    private static int rough(long number, int bits) {
        long magnitude = Math.abs(number);
        int dropped = Math.max(Fields.bitLength(magnitude) - bits, 0);
        return ((((int) (magnitude >>> dropped) << 6) | dropped) << 1) | (int) (number >>> 63);
    }
}
