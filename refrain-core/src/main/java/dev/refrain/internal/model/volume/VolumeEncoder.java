package dev.refrain.internal.model.volume;

import java.io.IOException;
import java.io.OutputStream;

/** Turns a stream of text into volumes, handing each to a {@link VolumeSink} on the calling thread. */
public interface VolumeEncoder extends AutoCloseable {
    /** Takes more text. The volumes do not depend on how the text is cut into calls. */
    void write(byte[] bytes, int offset, int length) throws IOException;

    /** Hands over all the text so far, if the scheme can store a text in pieces. More may follow. */
    default void flush() throws IOException {}

    /** Ends the text and hands over what is left. */
    void finish() throws IOException;

    /** {@link #write} as a stream, whose closing does nothing. */
    default OutputStream asStream() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                VolumeEncoder.this.write(bytes, offset, length);
            }
        };
    }

    /** Stops any threads, dropping unfinished work. */
    @Override
    default void close() {}
}
