package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import java.util.Arrays;

/**
 * How a section's symbols are written: where lower case begins and ends, and where T is written U. Each is a rising list
 * of the positions at which it is switched on or off.
 */
public final class Spelling {
    private static final int LOWER = 0;
    private static final int URACIL = 1;
    private static final int CASE_BIT = 0x20;

    private final int[][] toggles = new int[2][8];
    private final int[] counts = new int[2];

    private final ResidueAlphabet alphabet;
    private final byte[][] plainByState = {{}, {}, {}, {}};

    /** The bytes that the current state spells; they need no toggle. */
    private byte[] plain = {};

    public Spelling(ResidueAlphabet alphabet) {
        this.alphabet = alphabet;
        selectPlain();
    }

    public int toggleCount() {
        return counts[LOWER] + counts[URACIL];
    }

    /** Whether the letters A, C, G and T need no toggle. */
    public boolean isPlain() {
        return !isOn(LOWER) && !isOn(URACIL);
    }

    public long heapBytes() {
        return 4L * (toggles[LOWER].length + toggles[URACIL].length) + 1024;
    }

    /**
     * Turns letters into symbols, up to the first byte that spells none, and returns how many there were. The first is
     * the section's symbol number {@code position}.
     */
    public int fold(byte[] text, int from, int to, int position, byte[] symbols, int offset) {
        int done = 0;
        while (true) {
            done += foldPlain(plain, text, from + done, to, symbols, offset + done);
            if (from + done == to || alphabet.symbolOf(text[from + done]) == 0) {
                return done;
            }
            switchFor(text[from + done], position + done);
        }
    }

    private static int foldPlain(byte[] plain, byte[] text, int from, int to, byte[] symbols, int offset) {
        for (int at = from; at < to; at++) {
            byte symbol = plain[text[at] & 0xFF];
            if (symbol == 0) {
                return at - from;
            }
            symbols[offset + at - from] = symbol;
        }
        return to - from;
    }

    private void switchFor(byte letter, int position) {
        if (((letter & CASE_BIT) != 0) != isOn(LOWER)) {
            add(LOWER, position);
        }
        if (alphabet.symbolOf(letter) == 'T' && ((letter | CASE_BIT) == 'u') != isOn(URACIL)) {
            add(URACIL, position);
        }
        selectPlain();
    }

    private void selectPlain() {
        int state = (counts[LOWER] & 1) | (counts[URACIL] & 1) << 1;
        if (plainByState[state].length == 0) {
            plainByState[state] = plainLetters();
        }
        plain = plainByState[state];
    }

    private byte[] plainLetters() {
        byte[] table = new byte[256];
        for (int symbol = 0; symbol < 128; symbol++) {
            if (alphabet.isSymbol(symbol)) {
                int letter = symbol == 'T' && isOn(URACIL) ? 'U' : symbol;
                table[isOn(LOWER) ? letter | CASE_BIT : letter] = (byte) symbol;
            }
        }
        return table;
    }

    private boolean isOn(int list) {
        return (counts[list] & 1) != 0;
    }

    private void add(int list, int position) {
        if (counts[list] == toggles[list].length) {
            toggles[list] = Arrays.copyOf(toggles[list], 2 * counts[list]);
        }
        toggles[list][counts[list]++] = position;
    }

    /** Turns {@code count} symbols, from the section's number {@code position}, back into letters. */
    public void unfold(byte[] symbols, int position, int count) {
        for (int list = URACIL; list >= LOWER; list--) {
            int[] at = toggles[list];
            int found = Arrays.binarySearch(at, 0, counts[list], position);
            int first = (found >= 0 ? found + 1 : -found - 1) & -2;
            for (int on = first; on < counts[list] && at[on] < position + count; on += 2) {
                int end = on + 1 < counts[list] ? Math.min(at[on + 1] - position, count) : count;
                respell(list, symbols, Math.max(at[on] - position, 0), end);
            }
        }
    }

    private static void respell(int list, byte[] symbols, int from, int to) {
        if (list == LOWER) {
            // The symbols that are not letters have this bit already.
            for (int i = from; i < to; i++) {
                symbols[i] |= (byte) CASE_BIT;
            }
        } else {
            for (int i = from; i < to; i++) {
                symbols[i] = symbols[i] == 'T' ? (byte) 'U' : symbols[i];
            }
        }
    }

    public byte[] encode() {
        if (toggleCount() == 0) {
            return new byte[0];
        }
        RangeEncoder coder = new RangeEncoder();
        NumberModel numbers = newModel();
        for (int list = LOWER; list <= URACIL; list++) {
            numbers.code(coder, 4, counts[list]);
            for (int i = 0, next = 0; i < counts[list]; next = toggles[list][i++] + 1) {
                numbers.code(coder, 2 * list + (i & 1), toggles[list][i] - next);
            }
        }
        return coder.finish();
    }

    public static Spelling decode(byte[] part, int symbols, ResidueAlphabet alphabet) throws CorruptArchiveException {
        Spelling spelling = new Spelling(alphabet);
        if (part.length == 0) {
            return spelling;
        }
        RangeDecoder coder = new RangeDecoder(part, 0);
        NumberModel numbers = newModel();
        for (int list = LOWER; list <= URACIL; list++) {
            long count = numbers.code(coder, 4, 0);
            for (int i = 0, next = 0; i < count; next = spelling.toggles[list][i++] + 1) {
                long gap = numbers.code(coder, 2 * list + (i & 1), 0);
                coder.requireInput("a FASTA volume's letter case");
                if (count > FastaLimits.SECTION_TOGGLES || gap >= symbols - next) {
                    throw new CorruptArchiveException("a FASTA volume's letter case goes past its section");
                }
                spelling.add(list, next + (int) gap);
            }
        }
        spelling.selectPlain();
        return spelling;
    }

    private static NumberModel newModel() {
        return new NumberModel(5, 4);
    }
}
