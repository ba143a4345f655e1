package dev.refrain;

/** The work would pass a limit on memory or size. */
public final class LimitExceededException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public LimitExceededException(String message) {
        super(message);
    }
}
