package dev.refrain.internal.codec.fasta.part;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Bases and their strands. The two-bit codes are A 0, C 1, T 2 and G 3: bits 1 and 2 of the letter. */
public final class Nucleotides {
    /** A base's code, exclusive-ored with this, is its complement's. */
    public static final int COMPLEMENT_CODE = 2;

    private static final String SYMBOLS = "ACGTRYKMBVDHSWNX-.*?";
    private static final String COMPLEMENTS = "TGCAYRMKVBHDSWNX-.*?";
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final byte[] BASES = {'A', 'C', 'T', 'G'};
    private static final byte[] COMPLEMENT_OF = new byte[256];

    static {
        for (int i = 0; i < SYMBOLS.length(); i++) {
            COMPLEMENT_OF[SYMBOLS.charAt(i)] = (byte) COMPLEMENTS.charAt(i);
        }
    }

    private Nucleotides() {}

    public static boolean isBase(byte symbol) {
        return BASES[code(symbol)] == symbol;
    }

    public static int code(byte symbol) {
        return symbol >> 1 & 3;
    }

    static byte base(int code) {
        return BASES[code];
    }

    public static byte complement(byte symbol) {
        return COMPLEMENT_OF[symbol & 0xFF];
    }

    /** Writes the reverse complement of the {@code count} symbols that end before {@code end}. */
    public static void reverseComplement(byte[] source, int end, byte[] target, int offset, int count) {
        for (int i = 0; i < count; i++) {
            target[offset + i] = COMPLEMENT_OF[source[end - 1 - i] & 0xFF];
        }
    }

    /** A view of an array for {@link #endOfBases}. */
    public static ByteBuffer words(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Where the letters A, C, G and T, from {@code from}, end. It tests eight at a time. */
    public static int endOfBases(ByteBuffer words, int from, int to) {
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long word = words.getLong(at);
            // Each byte is compared with the base of its code: 'A' with the code put in, and for T two bits flipped.
            long isT = word >>> 2 & ~(word >>> 1) & EACH_BYTE;
            long wrong = word ^ ('A' * EACH_BYTE | (word & (6 * EACH_BYTE))) ^ (isT * ('E' ^ 'T'));
            if (wrong != 0) {
                return at + Long.numberOfTrailingZeros(wrong) / Byte.SIZE;
            }
        }
        while (at < to && isBase(words.get(at))) {
            at++;
        }
        return at;
    }
}
