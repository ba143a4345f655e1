package dev.refrain;

/** A collection has no member of the name that was asked for. */
public final class NoSuchMemberException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /** The name that was asked for. */
    private final String name;

    /**
     * Creates the exception.
     *
     * @param name the name that was asked for
     */
    public NoSuchMemberException(String name) {
        super("no member is named '" + name + "'");
        this.name = name;
    }

    /** {@return the name that was asked for} */
    public String name() {
        return name;
    }
}
