package dev.refrain.internal.codec.fasta.part;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The symbols that a volume's sequence may hold, which are upper-case ASCII. The <i>coded</i> ones, four bases or twenty
 * amino acids, are stored in pages and can replace each other in a copy. The others are stored as runs.
 */
public final class ResidueAlphabet {
    /** A row's change is the exclusive or of two codes of {@link Nucleotides}. */
    public static final ResidueAlphabet DNA = new ResidueAlphabet("RYKMBVDHSWNX-.*?", "ACTG", "CAGT", "TGAC", "GTCA");

    /** Each row has the likeliest replacements first, by the BLOSUM62 matrix and the amino acids' frequencies. */
    public static final ResidueAlphabet PROTEIN = new ResidueAlphabet(
            "BJOUXZ-.*?",
            "ASGVLTEIKRPQDNFMYCHW",
            "CALVSITGKRDFMEPYNQHW",
            "DESNGAKQTPRVLIHFYMCW",
            "EDKQSARNTGVLPHIYFMWC",
            "FLYIVASTGMEKRDHWNQPC",
            "GASNDEKRTVLPQIFHYMWC",
            "HEYNRSAKQDGLFTVPIMWC",
            "IVLAFTMSEYKRDGPNQCHW",
            "KRESAQLNDTGVPIMHYFCW",
            "LIVAMFTSKREYQGPNDCHW",
            "MLVIASKQRFTEGPYNDHCW",
            "NSDGEKRTAQLHVPIYFMCW",
            "PAESKDTGVLQRINMHYFCW",
            "QEKRSADLNTGVPMHIYFWC",
            "RKEAQLSNTGDVPHIMYFCW",
            "SATGEKNDLQRVPIFMHYCW",
            "TSAVLEIKNRDGPQFMYHCW",
            "VILATMESKFGPYQRDNCHW",
            "WYFLGATVESIKQRMDPHNC",
            "YFLVHIAESKQRTGWNDMPC");

    private final String[] rows;
    private final byte[] symbolOf = new byte[256];
    private final byte[] codeOf = new byte[256];

    /** There is a row for each code: its symbol, and what the changes from 1 up turn that into. */
    private ResidueAlphabet(String uncoded, String... rows) {
        this.rows = rows;
        Arrays.fill(codeOf, (byte) -1);
        for (int code = 0; code < rows.length; code++) {
            codeOf[rows[code].charAt(0)] = (byte) code;
        }
        for (char symbol : (uncoded + rows[0]).toCharArray()) {
            symbolOf[symbol] = (byte) symbol;
            symbolOf[Character.toLowerCase(symbol)] = (byte) symbol;
        }
        if (symbolOf['U'] == 0) {
            symbolOf['U'] = 'T';
            symbolOf['u'] = 'T';
        }
    }

    /** The symbol that a byte of text spells, or 0 if it spells none. */
    public byte symbolOf(byte letter) {
        return symbolOf[letter & 0xFF];
    }

    boolean isSymbol(int value) {
        return value != 0 && symbolOf[value & 0xFF] == value;
    }

    public boolean isCoded(byte symbol) {
        return codeOf[symbol & 0xFF] >= 0;
    }

    public int code(byte symbol) {
        return codeOf[symbol & 0xFF];
    }

    int codeCount() {
        return rows.length;
    }

    /** The coded symbol that a change makes of one; any other symbol as it is. */
    public byte changed(byte symbol, int change) {
        return isCoded(symbol) ? (byte) rows[code(symbol)].charAt(change) : symbol;
    }

    byte symbol(int code) {
        return (byte) rows[code].charAt(0);
    }

    /** The change that turns one symbol into another, or 0 if there is none. */
    public int change(byte from, byte to) {
        return isCoded(from) && isCoded(to) ? rows[code(from)].indexOf(to) : 0;
    }

    /** Where the bytes that spell symbols, from {@code from}, end. */
    public int endOfSymbols(byte[] text, int from, int to) {
        int at = from;
        while (at < to && symbolOf[text[at] & 0xFF] != 0) {
            at++;
        }
        return at;
    }

    /** Where the coded symbols, from {@code from}, end. {@code words} is {@link Nucleotides#words} of the symbols. */
    public int endOfCoded(ByteBuffer words, int from, int to) {
        if (this == DNA) {
            return Nucleotides.endOfBases(words, from, to);
        }
        int at = from;
        while (at < to && isCoded(words.get(at))) {
            at++;
        }
        return at;
    }
}
