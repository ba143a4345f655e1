package dev.refrain;

/** The archive is truncated or damaged. */
public final class CorruptArchiveException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public CorruptArchiveException(String message) {
        super(message);
    }
}
