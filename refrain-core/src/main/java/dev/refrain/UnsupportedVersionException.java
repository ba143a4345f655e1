package dev.refrain;

/** The archive is intact, but needs a later version of Refrain. */
public final class UnsupportedVersionException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public UnsupportedVersionException(String message) {
        super(message);
    }
}
