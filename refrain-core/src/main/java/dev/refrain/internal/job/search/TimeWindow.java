package dev.refrain.internal.job.search;

import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.codec.summary.Timestamp;
import java.time.Instant;
import java.time.LocalDate;

/**
 * The times from one bound to before another. A bound with a zone is compared with a line's instant, where a line
 * without a zone is in UTC. A bound without one is compared with the line's clock, as it is written. Immutable.
 */
public final class TimeWindow {
    /** How many of some lines lie in the window. {@code SOME} also stands for not knowing. */
    enum Overlap {
        NONE,
        SOME,
        ALL
    }

    /** Nanoseconds from the start of 1970. */
    public record Bound(long nanos, boolean zoned) {
        /** No line's time is so far from 1970, and no sum with a zone overflows. */
        private static final long MAX_SECONDS = 9_000_000_000L;

        public static final Bound EARLIEST = of(Instant.MIN, false);
        public static final Bound LATEST = of(Instant.MAX, false);

        public static Bound of(Instant time, boolean zoned) {
            long seconds = Math.max(-MAX_SECONDS, Math.min(MAX_SECONDS, time.getEpochSecond()));
            return new Bound(seconds * Timestamp.SECOND + time.getNano(), zoned);
        }

        boolean isAfter(long clock, int zoneMinutes) {
            return nanos > clock - (zoned ? zoneMinutes * 60L * Timestamp.SECOND : 0);
        }
    }

    private static final long STAND_IN_MARCH = Timestamp.epochDay(Timestamp.STAND_IN_YEAR, 3, 1) * Timestamp.DAY;

    private final Bound since;
    private final Bound until;

    // A time without a year is in the last year if it is no later in the year than this clock, and else in the one
    // before.
    private final int lastYear;
    private final long lastClock;

    /** {@code written} is when the text was last written to, which dates the times that have no year. */
    public TimeWindow(Bound since, Bound until, Instant written) {
        this.since = since;
        this.until = until;
        // A day later, since a local clock may be ahead of UTC.
        long seconds = Math.max(0, Math.min(Bound.MAX_SECONDS, written.getEpochSecond())) + 86_400;
        LocalDate day = LocalDate.ofEpochDay(seconds / 86_400);
        lastYear = day.getYear();
        lastClock =
                Timestamp.epochDay(Timestamp.STAND_IN_YEAR, day.getMonthValue(), day.getDayOfMonth()) * Timestamp.DAY
                        + seconds % 86_400 * Timestamp.SECOND;
    }

    boolean contains(Timestamp time) {
        return contains(time.isYearless() ? dated(time.clock()) : time.clock(), time.zoneMinutes());
    }

    /** For the lines of a text, given the overlap of the line before it. */
    Overlap overlap(TimeSummary times, Overlap before) {
        if (times.yearless() && times.earliest() <= lastClock && times.latest() > lastClock) {
            return Overlap.SOME;
        }
        long earliest = times.yearless() ? dated(times.earliest()) : times.earliest();
        long latest = times.yearless() ? dated(times.latest()) : times.latest();
        Overlap own = Overlap.SOME;
        if (since.isAfter(latest, times.leastZone()) || !until.isAfter(earliest, times.greatestZone())) {
            own = Overlap.NONE;
        } else if (!since.isAfter(earliest, times.greatestZone()) && until.isAfter(latest, times.leastZone())) {
            own = Overlap.ALL;
        }
        return times.startsTimed() || own == before ? own : Overlap.SOME;
    }

    /** For the last line of a text. */
    Overlap overlapAfter(TimeSummary times) {
        long clock = times.yearless() ? dated(times.last()) : times.last();
        return contains(clock, times.lastZone()) ? Overlap.ALL : Overlap.NONE;
    }

    private boolean contains(long clock, int zoneMinutes) {
        return !since.isAfter(clock, zoneMinutes) && until.isAfter(clock, zoneMinutes);
    }

    /** Moves a clock from the stand-in year to its own. A 29th of February that it lacks is the end of the 28th. */
    private long dated(long clock) {
        int year = clock <= lastClock ? lastYear : lastYear - 1;
        long fromMarch = clock - STAND_IN_MARCH;
        if (fromMarch < 0 && !Timestamp.isLeap(year)) {
            fromMarch = Math.min(-1, fromMarch + Timestamp.DAY);
        }
        return Timestamp.epochDay(year, 3, 1) * Timestamp.DAY + fromMarch;
    }
}
