package dev.refrain.internal.job.collection;

import dev.refrain.CollectionListener;
import java.io.IOException;

/** Hears how work on a collection goes, on the calling thread. Throwing from any method ends the work. */
public interface Observer extends CollectionListener {
    /** So many more bytes of text have been compressed or written. */
    default void advanced(int bytes) throws IOException {}

    /** All text has been dealt with. A change can still be called off. */
    default void textEnded() throws IOException {}
}
