package dev.refrain;

import java.util.Objects;
import java.util.OptionalLong;

/** The work would pass a limit on memory or size. */
public final class LimitExceededException extends RefrainException {
    private static final long serialVersionUID = 1L;

    /** What was in the way. Later releases may add to these. */
    public enum Limit {
        /** {@link Options#memory()}, in bytes. */
        MEMORY,
        /** The JVM's heap, in bytes, where that is less than {@link Options#memory()}. */
        HEAP,
        /** {@link Options#maxSize()}. */
        SIZE,
        /** {@link Options#maxOutput()}, in bytes. */
        OUTPUT,
        /** A limit of the format or of an algorithm, which no option raises. */
        FIXED
    }

    /** The limit. */
    private final Limit limit;

    /** What the work needs, or -1. */
    private final long needed;

    /** What the limit allows, or -1. */
    private final long allowed;

    /**
     * Creates the exception for a limit that no option raises.
     *
     * @param message one line that names the cause, and the remedy where there is one
     */
    public LimitExceededException(String message) {
        this(message, Limit.FIXED, -1, -1);
    }

    /**
     * Creates the exception with its numbers.
     *
     * @param message one line that names the cause
     * @param limit what was in the way
     * @param needed the least that the work needs, or -1 if that is not known
     * @param allowed what the limit allows, or -1 if that is not known
     */
    public LimitExceededException(String message, Limit limit, long needed, long allowed) {
        super(message);
        this.limit = Objects.requireNonNull(limit, "limit");
        this.needed = needed;
        this.allowed = allowed;
    }

    /** {@return what was in the way} */
    public Limit limit() {
        return limit;
    }

    /** {@return the least that the work needs, in the limit's unit, if that is known} */
    public OptionalLong needed() {
        return needed < 0 ? OptionalLong.empty() : OptionalLong.of(needed);
    }

    /** {@return what the limit allows, if that is known} */
    public OptionalLong allowed() {
        return allowed < 0 ? OptionalLong.empty() : OptionalLong.of(allowed);
    }
}
