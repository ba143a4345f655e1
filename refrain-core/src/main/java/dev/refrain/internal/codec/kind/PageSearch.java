package dev.refrain.internal.codec.kind;

import java.io.IOException;

/**
 * Answers one pattern from the summaries of pages of one kind. A page is taken as a text of its own, whose last line may
 * lack a newline. Every answer is exact: where it cannot be had for much less than decoding, none is given. It may
 * remember what it learns from one page for the next. Not thread-safe.
 */
public interface PageSearch {
    long UNKNOWN = -1;

    /** The number of selected lines, or {@link #UNKNOWN}. */
    long count(PageParts page) throws IOException;

    /** Gives the sink every selected line in order and returns true, or gives it none and returns false. */
    boolean list(PageParts page, Sink sink) throws IOException;

    /** Takes selected lines. */
    interface Sink {
        /**
         * Takes a line without its newline, in an array that lasts only for the call.
         *
         * @param index the newlines before it in the page
         * @param offset where it starts in the page
         */
        void accept(int index, int offset, byte[] bytes, int from, int length) throws IOException;
    }
}
