package dev.refrain.internal.job.collection;

import java.io.IOException;

/** Hears how work on a collection goes, on the calling thread. Throwing from any method ends the work. */
public interface Observer {
    /** One file or member cannot be dealt with; returning goes on with the rest. */
    void failed(String name, IOException cause) throws IOException;

    /** A file is left out by design. */
    default void skipped(String name, String reason) {}

    /** A member has been added, removed or extracted. */
    default void done(byte[] name) {}

    /** So many more bytes of text have been compressed or written. */
    default void advanced(int bytes) throws IOException {}

    /** All text has been dealt with. A change can still be called off. */
    default void textEnded() throws IOException {}
}
