package dev.refrain.markup;

import java.util.OptionalLong;

/** A document is over {@link Markup#MAX_LENGTH}, or needs more memory than is allowed. */
public final class MarkupTooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The bytes of memory needed, or -1. */
    private final long memoryNeeded;

    /**
     * Creates the exception.
     *
     * @param message what is needed, and what is allowed
     */
    public MarkupTooLargeException(String message) {
        this(message, -1);
    }

    /**
     * Creates the exception for a lack of memory.
     *
     * @param message what is needed, and what is allowed
     * @param memoryNeeded the least that the work needs, in bytes
     */
    public MarkupTooLargeException(String message, long memoryNeeded) {
        super(message);
        this.memoryNeeded = memoryNeeded;
    }

    /**
     * {@return the least memory that the work needs, in bytes, if that is what was lacking} Where it is within
     * {@link MarkupOptions#memory()}, the JVM's heap is too small.
     */
    public OptionalLong memoryNeeded() {
        return memoryNeeded < 0 ? OptionalLong.empty() : OptionalLong.of(memoryNeeded);
    }
}
