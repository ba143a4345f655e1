package dev.refrain.markup;

/** A document breaks the syntax of SML/NG. The message gives the line, the column and the cause. */
public final class MalformedMarkupException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Where the fault is. */
    private final Position position;

    /**
     * Creates the exception.
     *
     * @param position where the fault is
     * @param reason what is wrong there
     */
    public MalformedMarkupException(Position position, String reason) {
        super(position + ": " + reason);
        this.position = position;
    }

    /**
     * Returns where the fault is.
     *
     * @return the place of the illegal byte, or of the tag at fault
     */
    public Position position() {
        return position;
    }
}
