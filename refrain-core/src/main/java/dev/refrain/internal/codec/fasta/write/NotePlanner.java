package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.DigestModel;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.NoteForm;
import java.io.IOException;
import java.util.Arrays;

/**
 * Chooses the form of a volume's notes, and ends a section before they take long to decode, since finding one record
 * means decoding them all. When they are mixed, the time goes to the bytes that {@link NoteModel} guesses wrong. It is
 * estimated from how often a byte differs from the one that last followed the same three.
 */
public final class NotePlanner {
    /** A wrong guess costs about as much as so many right ones. */
    private static final int MISS = 12;

    /** A few hundredths of a second. */
    private static final int FULL = 1 << 19;

    private static final int LEAST_DIGESTS = 16;
    private static final int BYTES_PER_DIGEST = 1 << 10;
    private static final int LEAST_FOR_LZ = 1 << 14;
    private static final int TABLE_BITS = 14;

    private final byte[] successors = new byte[1 << TABLE_BITS];
    private final int level;
    private boolean lzTried;
    private boolean lzSuits;
    private int seen;
    private int context;
    private long load;
    private int digits;
    private long loadBeforeDigits;
    private int digests;

    public NotePlanner(int level) {
        this.level = level;
    }

    /** Takes the notes that the section's layout has gained. */
    public void update(LineLayout layout) throws IOException {
        byte[] notes = layout.notes();
        for (; seen < layout.noteLength(); seen++) {
            byte next = notes[seen];
            if (DigestModel.isDigit(next)) {
                loadBeforeDigits = digits++ == 0 ? load : loadBeforeDigits;
            } else {
                if (digits >= DigestModel.LEAST_DIGITS) {
                    digests++;
                    load = loadBeforeDigits;
                }
                digits = 0;
            }
            int slot = ((context << 8) * 0x2F0B4C47) >>> (Integer.SIZE - TABLE_BITS);
            load += successors[slot] == next ? 1 : MISS;
            successors[slot] = next;
            context = context << 8 | (next & 0xFF);
        }
        if (isSectionFull() && !lzTried && form() == NoteForm.MIXED) {
            lzTried = true;
            lzSuits = NoteForm.suitsLz(layout, level);
        }
    }

    public boolean isSectionFull() {
        return load >= FULL && form() != NoteForm.LZ;
    }

    public NoteForm form() {
        if (digests >= LEAST_DIGESTS && digests * (long) BYTES_PER_DIGEST >= seen) {
            return NoteForm.DIGESTS_APART;
        }
        return lzSuits && seen >= LEAST_FOR_LZ ? NoteForm.LZ : NoteForm.MIXED;
    }

    public void startSection() {
        Arrays.fill(successors, (byte) 0);
        seen = 0;
        load = 0;
        digits = 0;
        digests = 0;
    }
}
