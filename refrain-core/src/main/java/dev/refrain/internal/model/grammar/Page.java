package dev.refrain.internal.model.grammar;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Bytes that a grammar's leaves point into, loaded when first needed. Thread-safe; compared by identity. */
public interface Page {
    int length();

    /** The content, in the first {@link #length} bytes of an array that callers must not change. */
    byte[] bytes() throws IOException;

    /** The content as rules without repeat counts, got without expanding it; null if the page is plain bytes. */
    default @Nullable Rules rules() throws IOException {
        return null;
    }

    /** The same for a conversion, which is also glad of rules that take as long to make as the bytes do. */
    default @Nullable Rules derivedRules() throws IOException {
        return rules();
    }

    /** Whether the bytes are computed from another model of the text, so that reading them all is expanding it. */
    default boolean isView() {
        return false;
    }

    /** A page over an array, of which the parts that leaves point to must not change. */
    static Page of(byte[] bytes) {
        return new Page() {
            @Override
            public int length() {
                return bytes.length;
            }

            @Override
            public byte[] bytes() {
                return bytes;
            }
        };
    }
}
