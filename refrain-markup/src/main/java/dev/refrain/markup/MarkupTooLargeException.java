package dev.refrain.markup;

/** A document is over {@link Markup#MAX_LENGTH}, or needs more memory than is allowed. */
public final class MarkupTooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /**
     * Creates the exception.
     *
     * @param message what is needed, and what is allowed
     */
    public MarkupTooLargeException(String message) {
        super(message);
    }
}
