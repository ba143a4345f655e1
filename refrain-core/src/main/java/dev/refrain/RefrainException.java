package dev.refrain;

import java.io.IOException;

/** A fault in what Refrain was given, as opposed to one of the file system. The message is one line. */
public class RefrainException extends IOException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public RefrainException(String message) {
        super(message);
    }
}
