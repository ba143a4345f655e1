package dev.refrain.internal.codec.fasta.part;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import java.util.HashSet;
import java.util.Set;

/**
 * Codes notes that hold digests, as the names of amplicons often do. A long run of hexadecimal digits that nothing
 * predicts is taken out and stored at four bits a digit, which is smaller than {@link NoteModel} makes it, and many times
 * quicker.
 */
public final class DigestModel {
    /** The shortest run that is taken out. */
    public static final int LEAST_DIGITS = 16;

    /** A run is left in if an earlier one starts or ends with the same so many digits. */
    private static final int COMPARED_DIGITS = 8;

    private static final int GROUP = 8;
    private static final int LOWER_CASE = 'a' - 10;
    private static final int UPPER_CASE = 'A' - 10;

    private final RangeCoder coder;
    private final NumberModel numbers = new NumberModel(2, 6);
    private final NumberModel steps = new NumberModel(1, 1);
    private final BitModel cases = new BitModel(1, 255);
    private int lastHead;

    private DigestModel(RangeCoder coder) {
        this.coder = coder;
    }

    public static boolean isDigit(int value) {
        return (value >= '0' && value <= '9') || ((value | 0x20) >= 'a' && (value | 0x20) <= 'f');
    }

    static void encode(RangeCoder coder, byte[] notes, int length) {
        DigestModel model = new DigestModel(coder);
        byte[] rest = new byte[length];
        int restLength = 0;
        int taken = 0;
        Set<String> seen = new HashSet<>();
        for (int start = 0, end; start < length; start = end + 1) {
            for (end = start; end < length && isDigit(notes[end]); ) {
                end++;
            }
            int letters = end - start < LEAST_DIGITS ? 0 : letterCase(notes, start, end);
            if (letters != 0 && isNew(notes, start, end, seen)) {
                System.arraycopy(notes, taken, rest, restLength, start - taken);
                restLength += start - taken;
                model.numbers.code(coder, 0, end - start);
                model.numbers.code(coder, 1, start - taken);
                model.codeDigits(notes, start, end, letters);
                taken = end;
            }
        }
        model.numbers.code(coder, 0, 0);
        System.arraycopy(notes, taken, rest, restLength, length - taken);
        NoteModel.code(coder, rest, restLength + length - taken);
    }

    /** Fills {@code notes}. */
    static void decode(RangeDecoder coder, byte[] notes) throws CorruptArchiveException {
        DigestModel model = new DigestModel(coder);
        int at = 0;
        int restLength = notes.length;
        for (long digits = model.numbers.code(coder, 0, 0); digits > 0; digits = model.numbers.code(coder, 0, 0)) {
            long gap = model.numbers.code(coder, 1, 0);
            coder.requireInput("a FASTA volume's digests");
            if (gap > notes.length - at || digits > notes.length - at - gap) {
                throw new CorruptArchiveException("a FASTA volume's digests go past its headers");
            }
            at += (int) (gap + digits);
            restLength -= (int) digits;
            model.codeDigits(notes, at - (int) digits, at, 0);
        }
        byte[] rest = new byte[restLength];
        NoteModel.code(coder, rest, restLength);
        for (int i = 0, next = 0; next < restLength; i++) {
            if (notes[i] == 0) {
                notes[i] = rest[next++];
            }
        }
    }

    /** Files are often sorted by digest, so the first eight digits are coded as a step up from the last run's. */
    private void codeDigits(byte[] notes, int start, int end, int wantedCase) {
        int letters = cases.code(coder, 0, wantedCase == UPPER_CASE ? 1 : 0) == 1 ? UPPER_CASE : LOWER_CASE;
        for (int from = start; from < end; from += GROUP) {
            int count = Math.min(GROUP, end - from);
            int value = 0;
            for (int at = from; at < from + count; at++) {
                value = value << 4 | ((notes[at] <= '9' ? notes[at] : notes[at] + 9) & 15);
            }
            if (from == start) {
                lastHead += (int) steps.code(coder, 0, Integer.toUnsignedLong(value - lastHead));
                value = lastHead;
            } else {
                value = (int) coder.codeBits(value, 4 * count);
            }
            for (int at = from + count - 1; at >= from; at--, value >>= 4) {
                notes[at] = (byte) ((value & 15) + ((value & 15) < 10 ? '0' : letters));
            }
        }
    }

    /** The case of a run that mixes figures with letters of one case, as a digest does; otherwise 0. */
    private static int letterCase(byte[] notes, int start, int end) {
        int lower = 0;
        int upper = 0;
        for (int at = start; at < end; at++) {
            lower += notes[at] >= 'a' ? 1 : 0;
            upper += notes[at] >= 'A' && notes[at] < 'a' ? 1 : 0;
        }
        if ((lower > 0) == (upper > 0) || lower + upper == end - start) {
            return 0;
        }
        return lower > 0 ? LOWER_CASE : UPPER_CASE;
    }

    private static boolean isNew(byte[] notes, int start, int end, Set<String> seen) {
        boolean newStart = seen.add(new String(notes, start, COMPARED_DIGITS, ISO_8859_1));
        return seen.add(new String(notes, end - COMPARED_DIGITS, COMPARED_DIGITS, ISO_8859_1)) && newStart;
    }
}
