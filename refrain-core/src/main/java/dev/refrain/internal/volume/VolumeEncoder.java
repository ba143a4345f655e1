package dev.refrain.internal.volume;

import java.io.IOException;

/** Turns a stream of text into volumes, handing each to a {@link VolumeSink} on the calling thread. */
public interface VolumeEncoder extends AutoCloseable {
    /** Takes more text. The volumes do not depend on how the text is cut into calls. */
    void write(byte[] bytes, int offset, int length) throws IOException;

    /** Ends the text and hands over what is left. */
    void finish() throws IOException;

    /** Stops any threads, dropping unfinished work. */
    @Override
    default void close() {}
}
