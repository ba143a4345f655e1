package dev.refrain;

/** A file to import is valid in more than one {@link Interchange.Format}, so the caller has to name the right one. */
public final class AmbiguousFormatException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the formats
     */
    public AmbiguousFormatException(String message) {
        super(message);
    }
}
