package dev.refrain.internal.codec.paged;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.base.io.Newlines;
import dev.refrain.internal.codec.copy.SplitBlock;
import org.jspecify.annotations.Nullable;

/**
 * A block that waits for its volume, with what the volume's header and summaries need of its text.
 *
 * @param newlines their number, or {@link Volume#UNCOUNTED}
 * @param text null where most of it is copied, since a volume could then stand for more than fits in memory
 */
@SuppressWarnings("ArrayRecordComponent") // Stretches are never compared.
record Stretch(SplitBlock block, int checksum, long newlines, boolean endsLine, byte @Nullable [] text) {
    static Stretch of(SplitBlock block, byte[] text) {
        return new Stretch(
                block,
                Crc32c.of(text),
                Newlines.count(text, 0, text.length),
                text[text.length - 1] == '\n',
                block.literals().length >= text.length / 2 ? text : null);
    }
}
