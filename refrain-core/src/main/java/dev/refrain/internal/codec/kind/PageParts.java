package dev.refrain.internal.codec.kind;

import dev.refrain.CorruptArchiveException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stored page, as its kind sees it. Its numbers come from the archive, and may be false. Thread-safe. */
public interface PageParts {
    /** The bytes of text, from 1 to {@link PageKind#MAX_LENGTH}. */
    int length();

    int count();

    int partLength(int index);

    /** Loads a part, which must not be changed. One that the page lacks is reported as damage. */
    byte[] part(int index) throws IOException;

    /** The book that the page was coded with. Pages that share one mostly get the same object. */
    PageKind.@Nullable Book book() throws IOException;

    /** A page in memory. */
    static PageParts of(int length, List<byte[]> parts, PageKind.@Nullable Book book) {
        return new PageParts() {
            @Override
            public int length() {
                return length;
            }

            @Override
            public int count() {
                return parts.size();
            }

            @Override
            public int partLength(int index) {
                return parts.get(index).length;
            }

            @Override
            public byte[] part(int index) throws IOException {
                if (index >= parts.size()) {
                    throw new CorruptArchiveException("a page lacks one of its parts");
                }
                return parts.get(index);
            }

            @Override
            public PageKind.@Nullable Book book() {
                return book;
            }
        };
    }
}
