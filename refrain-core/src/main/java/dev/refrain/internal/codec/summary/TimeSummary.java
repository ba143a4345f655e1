package dev.refrain.internal.codec.summary;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.regex.LineEnds;
import org.jspecify.annotations.Nullable;

/**
 * The range of the times that a text's lines have of their own. Clocks and zones are as {@link Timestamp} gives them.
 *
 * @param startsTimed whether the first line has a time; if not, it and those like it have one from before the text
 * @param yearless whether the times have no year; a text with times of both sorts gets no summary
 * @param last the clock of the last line that has one, which the lines after it share
 */
public record TimeSummary(
        boolean startsTimed,
        boolean yearless,
        long earliest,
        long latest,
        long last,
        int leastZone,
        int greatestZone,
        int lastZone) {
    private static final int STARTS_TIMED = 1;
    private static final int YEARLESS = 2;
    private static final String WHAT = "a volume's summary of times";

    /** Stored clocks count from here, and stored zones from this far behind UTC, so that neither is negative. */
    private static final long FIRST_DAY = Timestamp.epochDay(1900, 1, 1);

    private static final int ZONE_BIAS = 15 * 60;
    private static final long MAX_SECONDS = (Timestamp.epochDay(2200, 1, 2) - FIRST_DAY) * 86_400;

    /** A shorter text is scanned at once, and the summary would show in its size. */
    private static final int MIN_LENGTH = 1 << 16;

    private static final int SAMPLES = 16;
    private static final int SAMPLE_BYTES = 1 << 11;

    /** The side part for the first {@code length} bytes of a text; null if it does not look like a log. */
    public static byte @Nullable [] of(byte[] text, int length) {
        if (length < MIN_LENGTH || !seemsTimed(text, length)) {
            return null;
        }
        Tally tally = new Tally(text, length);
        for (int at = 0; at < length; ) {
            at = tally.addLine(at);
        }
        return tally.hasYears == tally.lacksYears ? null : tally.store();
    }

    public static TimeSummary read(byte[] stored) throws CorruptArchiveException {
        ByteReader in = new ByteReader(stored, WHAT);
        int flags = in.readCount(STARTS_TIMED | YEARLESS, "its flags");
        TimeSummary summary = new TimeSummary(
                (flags & STARTS_TIMED) != 0,
                (flags & YEARLESS) != 0,
                readClock(in),
                readClock(in),
                readClock(in),
                readZone(in),
                readZone(in),
                readZone(in));
        if (summary.earliest > summary.last || summary.last > summary.latest || in.remaining() > 0) {
            throw new CorruptArchiveException(WHAT + " contradicts itself");
        }
        return summary;
    }

    private static long readClock(ByteReader in) throws CorruptArchiveException {
        long seconds = in.readVarint(MAX_SECONDS, "a time") + FIRST_DAY * 86_400;
        return seconds * Timestamp.SECOND + in.readVarint(Timestamp.SECOND - 1, "a fraction of a second");
    }

    private static int readZone(ByteReader in) throws CorruptArchiveException {
        return in.readCount(2 * ZONE_BIAS, "a zone") - ZONE_BIAS;
    }

    /** Looks at a few lines here and there, since a line without a time takes the longest to look at. */
    private static boolean seemsTimed(byte[] text, int length) {
        Tally tally = new Tally(text, length);
        for (int sample = 0; sample < SAMPLES && !tally.hasYears && !tally.lacksYears; sample++) {
            int from = length / SAMPLES * sample;
            int to = from + SAMPLE_BYTES;
            for (int at = sample == 0 ? 0 : tally.ends.next(from, from + length / SAMPLES) + 1; at < to; ) {
                at = tally.addLine(at);
            }
        }
        return tally.hasYears || tally.lacksYears;
    }

    private static final class Tally {
        final LineEnds ends;
        boolean hasYears;
        boolean lacksYears;

        private final LineTimes times = new LineTimes();
        private final byte[] text;
        private final int length;
        private boolean startsTimed;
        private long earliest = Long.MAX_VALUE;
        private long latest = Long.MIN_VALUE;
        private long last;
        private int leastZone = Integer.MAX_VALUE;
        private int greatestZone = Integer.MIN_VALUE;
        private int lastZone;

        Tally(byte[] text, int length) {
            this.text = text;
            this.length = length;
            ends = new LineEnds(text, (byte) '\n');
        }

        /** Returns where the next line starts. */
        int addLine(int start) {
            int end = ends.next(start, length);
            Timestamp time = times.of(text, start, end);
            if (time != null) {
                startsTimed |= start == 0;
                hasYears |= !time.isYearless();
                lacksYears |= time.isYearless();
                last = time.clock();
                lastZone = time.zoneMinutes();
                earliest = Math.min(earliest, last);
                latest = Math.max(latest, last);
                leastZone = Math.min(leastZone, lastZone);
                greatestZone = Math.max(greatestZone, lastZone);
            }
            return end + 1;
        }

        byte[] store() {
            ByteWriter out = new ByteWriter();
            out.writeVarint((startsTimed ? STARTS_TIMED : 0) | (lacksYears ? YEARLESS : 0));
            for (long clock : new long[] {earliest, latest, last}) {
                out.writeVarint(Math.floorDiv(clock, Timestamp.SECOND) - FIRST_DAY * 86_400);
                out.writeVarint(Math.floorMod(clock, Timestamp.SECOND));
            }
            for (int zone : new int[] {leastZone, greatestZone, lastZone}) {
                out.writeVarint(zone + ZONE_BIAS);
            }
            return out.toArray();
        }
    }
}
