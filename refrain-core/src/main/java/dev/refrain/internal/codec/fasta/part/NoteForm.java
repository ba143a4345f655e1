package dev.refrain.internal.codec.fasta.part;

import java.io.IOException;

/** How a section's notes are coded. */
public enum NoteForm {
    /** By {@link NoteModel}, which is best on fields that change little from one header to the next. */
    MIXED(0),

    /** By {@link DigestModel}. */
    DIGESTS_APART(1),

    /** By {@link LzKind}, which is smaller and quicker on descriptions in words. */
    LZ(2);

    private final int number;

    NoteForm(int number) {
        this.number = number;
    }

    /** What the directory calls it. */
    public int number() {
        return number;
    }

    static NoteForm of(int number) {
        return number == MIXED.number ? MIXED : number == DIGESTS_APART.number ? DIGESTS_APART : LZ;
    }

    /** Whether the notes of a layout so far are about as small in the form {@link #LZ} as when {@link #MIXED}. */
    public static boolean suitsLz(LineLayout layout, int level) throws IOException {
        int mixed = LayoutModel.encode(layout, MIXED, level).length;
        return LayoutModel.encode(layout, LZ, level).length <= mixed + mixed / 16;
    }
}
