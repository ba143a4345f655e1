package dev.refrain.internal.job.search;

import java.io.IOException;

/** The lines of one text that a regex selects, found when they are asked for. */
public interface SelectedLines {
    /** The text's length. */
    long length();

    /** Counts them, up to a limit. */
    long count(long limit) throws IOException;

    /** Lists them until the sink stops it. */
    void list(LineSearch.Sink sink) throws IOException;

    /** Reads from the line that the sink has been given; whether from elsewhere too is for each kind to say. */
    void read(long position, byte[] target, int offset, int count) throws IOException;
}
