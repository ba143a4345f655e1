package dev.refrain;

/** The input is not a Refrain archive. */
public final class NotAnArchiveException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public NotAnArchiveException(String message) {
        super(message);
    }
}
