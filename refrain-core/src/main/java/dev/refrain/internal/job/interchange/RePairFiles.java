package dev.refrain.internal.job.interchange;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormLength;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The two files of Navarro's Re-Pair and of BigRePair. The .R file holds the size A of the alphabet, then (Navarro's
 * only) the byte for each terminal, then pairs; symbol A + r is rule r. The .C file holds the start sequence.
 */
final class RePairFiles {
    private static final int FIELD = Integer.BYTES;

    private RePairFiles() {}

    /** Whether a file begins with an alphabet's size. A listing in UTF-32 does too, but has more zeros after it. */
    static boolean beginsAsOne(byte[] file) {
        return file.length >= 2 * FIELD
                && LittleEndian.read(file, 0, FIELD) <= FIRST_RULE
                && (LittleEndian.read(file, 0, FIELD) == FIRST_RULE || LittleEndian.read(file, FIELD, FIELD) > 0xFFFF);
    }

    static Form read(byte[] pairs, byte[] sequence, boolean mapped, Budget budget) throws IOException {
        long declared = pairs.length < FIELD ? -1 : LittleEndian.read(pairs, 0, FIELD);
        if (declared < 0 || declared > FIRST_RULE || (!mapped && declared != FIRST_RULE)) {
            throw new RefrainException(
                    "the .R file does not begin with an alphabet size of " + (mapped ? "at most 256" : "256"));
        }
        int alphabet = (int) declared;
        int first = FIELD + (mapped ? alphabet : 0);
        if (pairs.length < first || (pairs.length - first) % (2 * FIELD) != 0) {
            throw new RefrainException("the .R file ends in the middle of a rule");
        }
        if (sequence.length % FIELD != 0) {
            throw new RefrainException("the .C file ends in the middle of a symbol");
        }
        budget.requireMemory(10L * pairs.length + 5L * sequence.length, "reading the grammar");
        int[] terminals = terminals(pairs, alphabet, mapped);
        Rules.Builder rules = new Rules.Builder();
        for (int at = first; at < pairs.length; at += 2 * FIELD) {
            int left = symbol(pairs, at, terminals, rules.count(), ".R");
            rules.pair(left, symbol(pairs, at + FIELD, terminals, rules.count(), ".R"));
        }
        for (int at = 0; at < sequence.length; at += FIELD) {
            rules.add(symbol(sequence, at, terminals, rules.count(), ".C"));
        }
        rules.endRule();
        Form form = new Form.Productions(rules.build());
        if (FormLength.of(form) == FormLength.TOO_LONG) {
            throw new RefrainException("a rule's text is over 2^62 bytes");
        }
        return form;
    }

    /** Writes any rules, making pairs of those that are not; pairs keep their order. */
    static void write(Rules source, boolean mapped, OutputStream pairsOut, OutputStream sequenceOut)
            throws IOException {
        Rules rules = asPairs(source);
        boolean[] present = new boolean[FIRST_RULE];
        for (int item = 0; item < rules.items(); item++) {
            if (rules.symbol(item) < FIRST_RULE) {
                present[rules.symbol(item)] = true;
            }
        }
        Ints alphabet = new Ints();
        int[] terminalOf = new int[FIRST_RULE];
        for (int value = 0; value < FIRST_RULE; value++) {
            if (present[value] || !mapped) {
                terminalOf[value] = alphabet.size();
                alphabet.add(value);
            }
        }
        LittleEndian pairs = new LittleEndian(pairsOut);
        LittleEndian sequence = new LittleEndian(sequenceOut);
        pairs.write(alphabet.size(), FIELD);
        for (int i = 0; mapped && i < alphabet.size(); i++) {
            pairs.write(alphabet.get(i), 1);
        }
        for (int item = 0; item < rules.items(); item++) {
            int symbol = rules.symbol(item);
            LittleEndian file = item < rules.begin(rules.start()) ? pairs : sequence;
            file.write(symbol < FIRST_RULE ? terminalOf[symbol] : symbol - FIRST_RULE + alphabet.size(), FIELD);
        }
        pairs.flush();
        sequence.flush();
    }

    private static int[] terminals(byte[] pairs, int alphabet, boolean mapped) throws RefrainException {
        int[] terminals = new int[alphabet];
        boolean[] seen = new boolean[FIRST_RULE];
        for (int i = 0; i < alphabet; i++) {
            terminals[i] = mapped ? pairs[FIELD + i] & 0xFF : i;
            if (seen[terminals[i]]) {
                throw new RefrainException("the .R file's alphabet has the byte " + terminals[i] + " twice");
            }
            seen[terminals[i]] = true;
        }
        return terminals;
    }

    private static int symbol(byte[] file, int at, int[] terminals, int defined, String suffix)
            throws RefrainException {
        long symbol = LittleEndian.read(file, at, FIELD);
        if (symbol >= terminals.length + (long) defined) {
            throw new RefrainException(
                    "the " + suffix + " file uses symbol " + symbol + " at offset " + at + ", before it is defined");
        }
        return symbol < terminals.length ? terminals[(int) symbol] : (int) symbol - terminals.length + FIRST_RULE;
    }

    private static Rules asPairs(Rules rules) {
        Rules.Builder out = new Rules.Builder();
        int[] symbols = new int[rules.count()];
        Ints row = new Ints();
        for (int rule = 0; rule < rules.count(); rule++) {
            row.truncate(0);
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int power = rules.symbol(item);
                power = power < FIRST_RULE ? power : symbols[power - FIRST_RULE];
                for (long times = rules.repeat(item); times > 0; times >>= 1) {
                    if (times % 2 == 1) {
                        row.add(power);
                    }
                    power = times > 1 ? out.pair(power, power) : power;
                }
            }
            if (rule < rules.start()) {
                symbols[rule] = pairUp(row, 0, row.size(), out);
            }
        }
        for (int i = 0; i < row.size(); i++) {
            out.add(row.get(i));
        }
        out.endRule();
        return out.build();
    }

    private static int pairUp(Ints row, int from, int to, Rules.Builder out) {
        int middle = (from + to) >>> 1;
        return to - from == 1 ? row.get(from) : out.pair(pairUp(row, from, middle, out), pairUp(row, middle, to, out));
    }
}
