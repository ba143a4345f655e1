package dev.refrain.internal.model.volume;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A text that is decoded a stretch at a time, as it is asked for. For one thread. */
public interface TextCursor extends AutoCloseable {
    /** The next stretch, or null at the end. It has an array that must not be changed, and lasts until the next call. */
    @Nullable
    ByteBuffer next() throws IOException;

    /** Gives up any work that was started ahead. */
    @Override
    default void close() {}

    /** Writes all that is left. */
    default void writeTo(OutputStream out) throws IOException {
        for (ByteBuffer stretch = next(); stretch != null; stretch = next()) {
            out.write(stretch.array(), stretch.arrayOffset() + stretch.position(), stretch.remaining());
        }
    }

    /** Reads through a grammar. */
    static TextCursor of(Grammar text) {
        return new TextCursor() {
            private final byte[] buffer = new byte[(int) Math.min(text.length(), 1 << 17)];
            private long position;

            @Override
            public @Nullable ByteBuffer next() throws IOException {
                Budget.checkInterrupt();
                int count = (int) Math.min(buffer.length, text.length() - position);
                text.read(position, buffer, 0, count);
                position += count;
                return count == 0 ? null : ByteBuffer.wrap(buffer, 0, count);
            }
        };
    }
}
