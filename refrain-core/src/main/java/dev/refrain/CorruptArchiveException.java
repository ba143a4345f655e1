package dev.refrain;

import java.util.OptionalLong;

/** The archive is truncated or damaged. */
public final class CorruptArchiveException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /** Where the lost text starts, or -1. */
    private final long lostOffset;

    /** The bytes of text that are lost, or -1. */
    private final long lostLength;

    /**
     * Creates the exception.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public CorruptArchiveException(String message) {
        this(message, -1, -1);
    }

    /**
     * Creates the exception with the range of the text that the damage has cost.
     *
     * @param message one line that names the cause
     * @param lostOffset where the range starts, or -1 if no range is known to be lost
     * @param lostLength its bytes, or -1 if that is not known
     */
    public CorruptArchiveException(String message, long lostOffset, long lostLength) {
        super(message);
        this.lostOffset = lostOffset;
        this.lostLength = lostLength;
    }

    /** {@return where in the original text the loss starts} {@link Recovery#salvage} gives it wherever text is lost. */
    public OptionalLong lostOffset() {
        return lostOffset < 0 ? OptionalLong.empty() : OptionalLong.of(lostOffset);
    }

    /** {@return the bytes of text that are lost, if that is known} Where it is not, later offsets do not count them. */
    public OptionalLong lostLength() {
        return lostLength < 0 ? OptionalLong.empty() : OptionalLong.of(lostLength);
    }
}
