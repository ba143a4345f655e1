package dev.refrain;

import dev.refrain.internal.job.search.Glob;

/**
 * A shell wildcard for the names of files and members, as {@code grep --include} takes it. It has {@code *}, which also
 * matches slashes, {@code ?}, bracket expressions and the backslash. Immutable and thread-safe.
 */
public final class NamePattern {
    private final Glob glob;
    private final String source;

    private NamePattern(String pattern) {
        glob = new Glob(pattern);
        source = pattern;
    }

    /**
     * Reads a wildcard. Every string is one: a bracket that never closes stands for itself.
     *
     * @param pattern the wildcard
     * @return the pattern
     */
    public static NamePattern compile(String pattern) {
        return new NamePattern(pattern);
    }

    /**
     * Tests a name.
     *
     * @param name a name, with slashes between its parts
     * @return whether the wildcard matches all of it, or all that follows one of its slashes
     */
    public boolean matches(String name) {
        return glob.matches(name);
    }

    /** {@return the wildcard as it was given} */
    @Override
    public String toString() {
        return source;
    }
}
