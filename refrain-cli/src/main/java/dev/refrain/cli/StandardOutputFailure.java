package dev.refrain.cli;

import java.io.IOException;

/** Standard output takes no more, which ends the whole command. */
public final class StandardOutputFailure extends Failure {
    private static final long serialVersionUID = 1L;

    private final boolean closedPipe;

    public StandardOutputFailure(IOException cause) {
        super("(standard output): " + describe(cause));
        String reason = describe(cause);
        closedPipe = reason.contains("Broken pipe") || reason.contains("pipe is being closed");
    }

    /** Whether the reader went away, as {@code head} does, which is no error. */
    boolean isClosedPipe() {
        return closedPipe;
    }
}
