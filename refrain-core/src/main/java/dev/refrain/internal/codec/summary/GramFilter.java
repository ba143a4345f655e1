package dev.refrain.internal.codec.summary;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.regex.RequiredStrings;
import org.jspecify.annotations.Nullable;

/**
 * A bitmap of the bytes that a text holds, and one of its <i>grams</i>: the runs of four bytes within words, hashed.
 * A string that has a byte or a gram whose bit is clear is not in the text, wherever in a word it starts or ends. The
 * case of ASCII letters is ignored. Immutable.
 */
public final class GramFilter implements RequiredStrings.Oracle {
    private static final int GRAM = 4;
    private static final int BYTE_SET_BYTES = 256 / Byte.SIZE;
    private static final int HASH_BITS = 22;
    private static final int MULTIPLIER = 0x9E3779B1;

    /** A shorter text is decoded in about the time that it takes to open its archive. */
    private static final int MIN_LENGTH = 1 << 18;

    private static final int MIN_GRAM_BYTES = 64;

    /** With more, a word's bit would hardly be less often set by chance. */
    private static final int MAX_BITS_PER_GRAM = 8;

    /** At this load, 78% of the bits are set. */
    private static final double MAX_GRAMS_PER_BIT = 1.5;

    /** Each byte of a word in lower case, and 0 for the others. */
    private static final byte[] IN_WORD = new byte[256];

    static {
        for (int value = 0; value < IN_WORD.length; value++) {
            int folded = fold(value);
            boolean word = (folded >= 'a' && folded <= 'z') || (value >= '0' && value <= '9') || value == '_';
            IN_WORD[value] = (byte) (word || value >= 0x80 ? folded : 0);
        }
    }

    private final byte[] stored;

    private GramFilter(byte[] stored) {
        this.stored = stored;
    }

    /** The side part for the first {@code length} bytes of a text; null if one of {@code maxBytes} would tell little. */
    public static byte @Nullable [] of(byte[] text, int length, int maxBytes) {
        if (length < MIN_LENGTH || maxBytes < BYTE_SET_BYTES + MIN_GRAM_BYTES) {
            return null;
        }
        Contents contents = new Contents();
        for (int from = 0; from < length; from += Contents.STEP) {
            contents.add(text, from, Math.min(length, from + Contents.STEP));
        }
        long grams = 0;
        for (long word : contents.hashes) {
            grams += Long.bitCount(word);
        }
        long wanted = Math.max(MIN_GRAM_BYTES, grams * MAX_BITS_PER_GRAM / Byte.SIZE);
        int gramBytes = (int) Math.min(Math.min(wanted, (1 << HASH_BITS) / Byte.SIZE), maxBytes - BYTE_SET_BYTES);
        return grams > MAX_GRAMS_PER_BIT * Byte.SIZE * gramBytes ? null : contents.store(gramBytes);
    }

    /** Takes a side part over. */
    public static GramFilter read(byte[] stored) throws CorruptArchiveException {
        if (stored.length <= BYTE_SET_BYTES) {
            throw new CorruptArchiveException("a volume's filter ends too soon");
        }
        return new GramFilter(stored);
    }

    @Override
    public boolean mayHold(byte[] string) {
        int gram = 0;
        int run = 0;
        for (byte value : string) {
            int letter = IN_WORD[value & 0xFF] & 0xFF;
            gram = gram << Byte.SIZE | letter;
            run = letter == 0 ? 0 : run + 1;
            if (!isSet(fold(value & 0xFF)) || (run >= GRAM && !isSet(bitOf(hash(gram), stored.length)))) {
                return false;
            }
        }
        return true;
    }

    private boolean isSet(long bit) {
        return (stored[(int) (bit / Byte.SIZE)] >> (bit % Byte.SIZE) & 1) != 0;
    }

    private static int fold(int value) {
        return value >= 'A' && value <= 'Z' ? value + ('a' - 'A') : value;
    }

    private static int hash(int gram) {
        return (gram * MULTIPLIER) >>> (Integer.SIZE - HASH_BITS);
    }

    private static long bitOf(int hash, int storedBytes) {
        return 256 + (((long) hash * (storedBytes - BYTE_SET_BYTES) * Byte.SIZE) >>> HASH_BITS);
    }

    /** The bytes and the hashes of a text, before it is known how many bits they will get. */
    private static final class Contents {
        /** Short calls get the loop compiled as a whole, and soon. */
        static final int STEP = 1 << 12;

        final long[] hashes = new long[(1 << HASH_BITS) / Long.SIZE];
        private final boolean[] held = new boolean[256];
        private int lastFour;

        void add(byte[] text, int from, int to) {
            int gram = lastFour;
            for (int i = from; i < to; i++) {
                int value = text[i] & 0xFF;
                held[value] = true;
                gram = gram << Byte.SIZE | (IN_WORD[value] & 0xFF);
                // Words end where no processor can guess, so a gram with a zero byte sets no bit, without a branch.
                long zeros = ((gram - 0x01010101) & ~gram & 0x80808080) & 0xFFFFFFFFL;
                int hash = hash(gram);
                hashes[hash >>> 6] |= (zeros - 1) >>> 63 << hash;
            }
            lastFour = gram;
        }

        byte[] store(int gramBytes) {
            byte[] stored = new byte[BYTE_SET_BYTES + gramBytes];
            for (int value = 0; value < held.length; value++) {
                if (held[value]) {
                    set(stored, fold(value));
                }
            }
            for (int word = 0; word < hashes.length; word++) {
                for (long bits = hashes[word]; bits != 0; bits &= bits - 1) {
                    set(stored, bitOf(word * Long.SIZE + Long.numberOfTrailingZeros(bits), stored.length));
                }
            }
            return stored;
        }

        private static void set(byte[] stored, long bit) {
            stored[(int) (bit / Byte.SIZE)] |= (byte) (1 << (bit % Byte.SIZE));
        }
    }
}
