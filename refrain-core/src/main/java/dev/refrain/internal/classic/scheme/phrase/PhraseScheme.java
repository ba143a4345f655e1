package dev.refrain.internal.classic.scheme.phrase;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;

/** A scheme that makes a book of phrases, each a rule of plain bytes, and a start rule of phrases and bytes. */
public abstract class PhraseScheme implements ClassicScheme, Tunable {
    /**
     * Per byte, with as many tree nodes as bytes: the text 1, the tree 28, the cover 4, the occurrences 8, and 14 for
     * the queue or for CRUSH's bounds. What comes before and after these is smaller.
     */
    private static final int BYTES_PER_BYTE = 56;

    @Override
    public final long memoryNeeded(long length) {
        return BYTES_PER_BYTE * length + (1 << 16);
    }

    @Override
    public final boolean restructures() {
        return false;
    }

    @Override
    public final long size(Form form) {
        return ((Form.Productions) form).rules().count() - 1L;
    }
}
