package dev.refrain;

import dev.refrain.internal.job.search.Planner;
import dev.refrain.internal.job.search.TimeWindow;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which lines a {@link LineSearcher} is to find: those that a pattern selects, within a window of time, up to a limit
 * and with lines of context. Immutable and thread-safe.
 *
 * <p>A line's time is the first that is written in it: as in ISO 8601, log4j, the Common Log Format or syslog, or as
 * seconds or milliseconds since 1970, also inside JSON. A line without one has the time of the line before, and lines
 * before the first time are in no window. The lines need not be in order. An {@link Instant} is compared with a line's
 * time in its zone, which is UTC if none is written. A {@link LocalDateTime} is compared with the date and time as they
 * are written, whatever the zone.
 */
public final class LineQuery {
    private final LinePattern pattern;
    private final long before;
    private final long after;
    private final long limit;
    private final boolean skipsBinary;
    private final TimeWindow.@Nullable Bound since;
    private final TimeWindow.@Nullable Bound until;

    private LineQuery(
            LinePattern pattern,
            long before,
            long after,
            long limit,
            boolean skipsBinary,
            TimeWindow.@Nullable Bound since,
            TimeWindow.@Nullable Bound until) {
        if ((before | after | limit) < 0) {
            throw new IllegalArgumentException("a number of lines is negative");
        }
        this.pattern = Objects.requireNonNull(pattern);
        this.before = before;
        this.after = after;
        this.limit = limit;
        this.skipsBinary = skipsBinary;
        this.since = since;
        this.until = until;
    }

    /**
     * Asks for all the lines that a pattern selects.
     *
     * @param pattern the pattern
     * @return the query
     */
    public static LineQuery of(LinePattern pattern) {
        return new LineQuery(pattern, 0, 0, Long.MAX_VALUE, false, null, null);
    }

    /** {@return a query for every line} */
    public static LineQuery all() {
        return of(LinePattern.compile("", LinePattern.Flag.BYTES));
    }

    /**
     * Also lists the lines around each selected one, as {@code grep -B} and {@code -A} do. No line is listed twice, and
     * context stops at a line that is outside the window of time.
     *
     * @param before how many lines before it
     * @param after how many lines after it
     * @return the changed query
     * @throws IllegalArgumentException if a number is negative
     */
    public LineQuery withContext(long before, long after) {
        return new LineQuery(pattern, before, after, limit, skipsBinary, since, until);
    }

    /**
     * Stops after so many selected lines of each text, as {@code grep -m} does.
     *
     * @param limit the most lines to select
     * @return the changed query
     * @throws IllegalArgumentException if the limit is negative
     */
    public LineQuery withLimit(long limit) {
        return new LineQuery(pattern, before, after, limit, skipsBinary, since, until);
    }

    /**
     * Selects nothing from a binary text, as {@code grep -I} does: one that has a zero byte in its first 96 KiB, unless
     * that is what ends its lines.
     *
     * @return the changed query
     */
    public LineQuery skippingBinary() {
        return new LineQuery(pattern, before, after, limit, true, since, until);
    }

    /**
     * Keeps to the lines whose time is at or after an instant.
     *
     * @param start the instant
     * @return the changed query
     */
    public LineQuery since(Instant start) {
        return new LineQuery(pattern, before, after, limit, skipsBinary, TimeWindow.Bound.of(start, true), until);
    }

    /**
     * Keeps to the lines whose time, as it is written, is at or after a date and time.
     *
     * @param start the date and time
     * @return the changed query
     */
    public LineQuery since(LocalDateTime start) {
        return new LineQuery(pattern, before, after, limit, skipsBinary, clock(start), until);
    }

    /**
     * Keeps to the lines whose time is before an instant.
     *
     * @param end the instant
     * @return the changed query
     */
    public LineQuery until(Instant end) {
        return new LineQuery(pattern, before, after, limit, skipsBinary, since, TimeWindow.Bound.of(end, true));
    }

    /**
     * Keeps to the lines whose time, as it is written, is before a date and time.
     *
     * @param end the date and time
     * @return the changed query
     */
    public LineQuery until(LocalDateTime end) {
        return new LineQuery(pattern, before, after, limit, skipsBinary, since, clock(end));
    }

    LinePattern pattern() {
        return pattern;
    }

    /** {@code written} is when the text was last written to, or null for now. */
    Planner.Request request(@Nullable Instant written) {
        return new Planner.Request(window(written), before, after, limit, skipsBinary);
    }

    private @Nullable TimeWindow window(@Nullable Instant written) {
        if (since == null && until == null) {
            return null;
        }
        return new TimeWindow(
                since == null ? TimeWindow.Bound.EARLIEST : since,
                until == null ? TimeWindow.Bound.LATEST : until,
                written == null ? Instant.now() : written);
    }

    private static TimeWindow.Bound clock(LocalDateTime time) {
        return TimeWindow.Bound.of(time.toInstant(ZoneOffset.UTC), false);
    }
}
