package dev.refrain.internal.equality.levels;

import dev.refrain.LimitExceededException;
import java.io.IOException;

/**
 * Turns one level's string into the next, shorter one. It cuts the string at anchors, each of which depends only on a
 * few runs around it, and replaces every piece by letters that depend on that piece alone.
 *
 * <p>An anchor must not depend on the counts of the two outermost runs that it sees, which may be incomplete.
 */
public interface LocalParser {
    /** How many runs before an anchor decide it: at least 1. */
    int runsBefore();

    /** How many runs after an anchor decide it: at least 1. */
    int runsAfter();

    /** Called before each level. */
    void beginLevel();

    /** Says for every run but the first whether it is an anchor, as if the window were a whole string. */
    void markAnchors(Window window);

    /** Writes the letters that replace the runs from {@code from} to before {@code to}. A lone letter stays itself. */
    void replace(Window window, int from, int to, Tape next) throws LimitExceededException;

    /** Refuses to go on if the parser's own memory and {@code otherBytes}, or its result, pass the budget. */
    void checkBudget(long otherBytes) throws IOException;
}
