package dev.refrain;

/**
 * The work cannot be done on the compressed form, because of the scheme asked for or of how the text is stored. It can
 * be done after {@link Conversions#recompress}.
 */
public final class NeedsExpansionException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause
     */
    public NeedsExpansionException(String message) {
        super(message);
    }
}
