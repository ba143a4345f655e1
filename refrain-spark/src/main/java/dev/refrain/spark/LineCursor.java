package dev.refrain.spark;

import java.io.Closeable;
import java.io.IOException;
import org.apache.spark.unsafe.types.UTF8String;

/** Goes through lines of one member in order. */
interface LineCursor extends Closeable {
    /** Moves to the next line, and returns whether there is one. */
    boolean next() throws IOException;

    /** Where the line starts in its member. */
    long offset();

    /** The line without its end. Its bytes are never reused. */
    UTF8String value();

    @Override
    default void close() throws IOException {}
}
