package dev.refrain.internal.codec.paged;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.base.io.Newlines;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.summary.CopiedLines;
import org.jspecify.annotations.Nullable;

/**
 * A block that waits for its volume, with what the volume's header and summaries need of its text.
 *
 * @param newlines their number, or {@link Volume#UNCOUNTED}
 * @param text null where most of it is copied, since a volume could then stand for more than fits in memory
 * @param copiedLines the lines in each copy, if all are known to be whole lines
 */
@SuppressWarnings("ArrayRecordComponent") // Stretches are never compared.
record Stretch(
        SplitBlock block,
        int checksum,
        long newlines,
        boolean endsLine,
        byte @Nullable [] text,
        int @Nullable [] copiedLines) {
    /** An archive keeps this much of its first text however much is copied, since a page of it may be smaller. */
    private static final int ALWAYS_KEPT = 4 << 20;

    Stretch(SplitBlock block, int checksum, long newlines, boolean endsLine, byte @Nullable [] text) {
        this(block, checksum, newlines, endsLine, text, null);
    }

    static Stretch of(SplitBlock block, byte[] text) {
        return new Stretch(
                block,
                Crc32c.of(text),
                Newlines.count(text, 0, text.length),
                text[text.length - 1] == '\n',
                block.literals().length >= text.length / 4 || block.end() <= ALWAYS_KEPT ? text : null,
                CopiedLines.count(block.copies(), text, block.start()));
    }
}
