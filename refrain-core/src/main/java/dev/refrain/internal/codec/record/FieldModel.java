package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;
import static dev.refrain.internal.codec.record.ContextMixer.hashOf;

import org.jspecify.annotations.Nullable;

/**
 * Codes the value of a field. It asks in turn about the {@link Guesses} that have lately been right in the field's
 * {@link Column}, and leaves a value that is none of them to a {@link NumberCoder}.
 */
final class FieldModel {
    static final int GUESS_SET = SuccessorCoder.SETS;

    /** The outcome of a field that no guess foresaw. */
    private static final int UNGUESSED = Guesses.COUNT;

    private static final int LONGEST_ECHO = 16;

    private final ContextMixer mixer;
    private final UnitHistory history;
    private final Surroundings around;
    private final Guesses guesses;
    private final NumberCoder numbers;
    private final @Nullable Column[] columns;
    private final int columnShift;
    private long nextIdentifier;

    /** {@code size} is the bit length of the number of units. */
    FieldModel(ContextMixer mixer, UnitHistory history, Surroundings around, int size) {
        this.mixer = mixer;
        this.history = history;
        this.around = around;
        int tableBits = Math.min(size + 2, mixer.thorough ? 18 : 14);
        guesses = new Guesses(around, history, tableBits, mixer.thorough ? 100 : 24);
        numbers = new NumberCoder(mixer, around, guesses, tableBits);
        int columnBits = Math.min(size + 2, 16);
        columns = new Column[1 << columnBits];
        columnShift = Integer.SIZE - columnBits;
    }

    long code(int kind, long value) {
        Column column = columns[around.column >>> columnShift];
        if (column == null || column.hash != around.column) {
            column = columns[around.column >>> columnShift] = new Column(around.column, kind);
        }
        if (column.plainVisits > 0) {
            column.plainVisits--;
            value = numbers.codePlain(kind, column, value);
            around.outcomes = (around.outcomes << 4) | UNGUESSED;
            guesses.share(kind, value);
        } else if (guesses.isSteady() && mixer.plainBit(value == guesses.steadyValue() ? 1 : 0, around.place) == 1) {
            value = guesses.steadyValue();
        } else {
            value = codeByGuesses(kind, column, value);
        }
        column.step = value - column.last;
        column.last = value;
        around.repeated = column.step == 0 ? 1 : 0;
        history.add(around.token, value, (int) Fields.number(column.step), Fields.isTime(kind));
        if (Fields.isIdentifier(kind) && value == nextIdentifier) {
            nextIdentifier += Fields.value(1, 0);
        }
        if (!Fields.isTime(kind)) {
            around.twoBefore = around.before;
            around.before = hashOf(value);
            around.lastNumber = Fields.number(value);
        }
        return value;
    }

    private long codeByGuesses(int kind, Column column, long value) {
        guesses.make(kind, column, nextIdentifier);
        int outcome = ask(kind, column, value);
        if (outcome != UNGUESSED) {
            value = guesses.values[outcome];
            column.reward(outcome);
        } else {
            value = numbers.code(kind, column, value);
            if (column.isReviewing()) {
                review(column, value);
            }
        }
        around.outcomes = (around.outcomes << 4) | outcome;
        if (column.isProbing()) {
            probe(kind, column, value, outcome == UNGUESSED && numbers.wasDifference());
        }
        guesses.learn(kind, column, value);
        column.endVisit(!mixer.thorough);
        return value;
    }

    /** Returns the first trusted guess that is right, or {@link #UNGUESSED}. */
    private int ask(int kind, Column column, long value) {
        int left = guesses.offered & (column.trusted | (Fields.isIdentifier(kind) ? 1 << Guesses.STEPPED : 0));
        for (int asked = 0; left != 0; asked = 1) {
            int guess = Integer.numberOfTrailingZeros(left);
            long guessed = guesses.values[guess];
            int agreeing = guesses.agreeing(guessed);
            int question = (agreeing << 1) | asked;
            mixer.contexts(
                    hash(around.column, (question << 2) | ((guesses.runs >>> (2 * guess)) & 3)),
                    hash((question << 8) | (around.outcomes & 0xFF), guesses.runs));
            if (mixer.thorough) {
                mixer.moreContexts(
                        hash(around.place + guess, hashOf(guessed)),
                        hash(around.place + around.lastShape, (question << 4) | (around.outcomes & 15)));
            }
            if (mixer.flag(value == guessed, 0, GUESS_SET + 2 * guess + asked)) {
                return guess;
            }
            column.blame(guess);
            left &= ~agreeing;
        }
        return UNGUESSED;
    }

    /** Looks for what could have foreseen a value. */
    private void review(Column column, long value) {
        int right = guesses.agreeing(value);
        if (right != 0) {
            column.reward(Integer.numberOfTrailingZeros(right));
        }
        for (int distance = 1; distance <= LONGEST_ECHO; distance++) {
            if (history.valueBack(distance) == value) {
                column.echo = distance;
                break;
            }
        }
    }

    private void probe(int kind, Column column, long value, boolean asDifference) {
        column.noteValue(
                asDifference,
                NumberCoder.distance(kind, value, column.base == NumberCoder.FROM_ZERO ? 0 : column.last));
        // Later guesses are cheaper to keep up, so the last that is right has the win.
        int right = guesses.agreeing(value) & ~(1 << Guesses.MATCH_STEPPED);
        if (right != 0) {
            column.noteWin(Fields.bitLength(right) - 1);
        }
    }
}
