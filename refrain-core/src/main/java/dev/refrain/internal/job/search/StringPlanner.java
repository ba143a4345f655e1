package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.LineEnds;
import dev.refrain.internal.base.regex.Needle;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts or lists the occurrences of a byte string, overlapping ones too, by the same {@link Plan} as lines. Where
 * volumes have summaries, it searches for the lines that hold a part of the string, and looks only there.
 */
public final class StringPlanner {
    /** A longer part of the string would rule out hardly more. */
    private static final int MAX_PROBE = 256;

    /** A string with newlines is compared in full at each line that may be part of it. */
    private static final int MAX_ACROSS_LINES = 1 << 12;

    private static final int READ_BYTES = 1 << 16;

    private final byte[] pattern;
    private final Budget budget;
    private final StringSearch.@Nullable Sink sink;
    private long count;

    // The longest part of the pattern that has no newline.
    private int partStart;
    private int partEnd;

    private StringPlanner(byte[] pattern, Budget budget, StringSearch.@Nullable Sink sink) throws IOException {
        StringSearch.requireValid(pattern, budget);
        this.pattern = pattern;
        this.budget = budget;
        this.sink = sink;
        LineEnds ends = new LineEnds(pattern, (byte) '\n');
        for (int start = 0, end; start < pattern.length; start = end + 1) {
            end = ends.next(start, pattern.length);
            if (end - start > partEnd - partStart) {
                partStart = start;
                partEnd = end;
            }
        }
    }

    /** Takes over a pattern of at least one byte. */
    public static long count(Grammar text, byte[] pattern, Budget budget) throws IOException {
        StringPlanner search = new StringPlanner(pattern, budget, null);
        search.search(text);
        return search.count;
    }

    /** Lists the offsets in ascending order, and returns false if the sink stopped it. */
    public static boolean list(Grammar text, byte[] pattern, Budget budget, StringSearch.Sink sink) throws IOException {
        return new StringPlanner(pattern, budget, sink).search(text);
    }

    private boolean search(Grammar text) throws IOException {
        long inVolumes = 0;
        Plan.Experience experience = new Plan.Experience();
        for (Plan plan = new Plan(text, (byte) '\n', true, experience, budget); plan.hasNext(); ) {
            Plan.Section section = plan.next();
            if (section.way() == Plan.Way.WALK) {
                return walk(text);
            }
            inVolumes += section.way() == Plan.Way.STREAM ? 0 : section.text().length();
        }
        boolean probes = inVolumes > text.length() / 2
                && partEnd - partStart >= Needle.MIN_LENGTH
                && (!spansLines() || pattern.length <= MAX_ACROSS_LINES);
        if (!probes) {
            return stream(text);
        }
        Demand demand = spansLines() ? Demand.CONTEXT : Demand.LINES;
        LineBatches batches = new PlannedLines(new Planner(probe(), false, budget), text, demand, null);
        try (SelectedLines lines = new SelectedLines(batches, (byte) '\n', Planner.Request.EVERY_LINE, budget)) {
            return spansLines() ? compareAround(lines, text.length()) : scanEach(lines);
        }
    }

    private boolean spansLines() {
        return partEnd - partStart < pattern.length;
    }

    private Regex probe() throws IOException {
        byte[] probe = Arrays.copyOfRange(pattern, partStart, Math.min(partEnd, partStart + MAX_PROBE));
        return Regex.compile(List.of(probe), Regex.FIXED);
    }

    private boolean walk(Grammar text) throws IOException {
        StringSearch search = new StringSearch(pattern, budget);
        if (sink != null) {
            return search.list(text, sink);
        }
        count = search.count(text);
        return true;
    }

    private boolean stream(Grammar text) throws IOException {
        Scan scan = new Scan(text.length());
        try (TextStream in = new TextStream(text, budget)) {
            for (int size = in.read(scan.buffer); size > 0; size = in.read(scan.buffer)) {
                if (!scan.take(size)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean scanEach(SelectedLines lines) throws IOException {
        Scan scan = new Scan(READ_BYTES);
        while (lines.next()) {
            scan.position = lines.offset();
            scan.state = 0;
            for (long end = scan.position + lines.length(); scan.position < end; ) {
                int size = (int) Math.min(scan.buffer.length, end - scan.position);
                lines.read(scan.position, scan.buffer, 0, size);
                if (!scan.take(size)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The part starts its line if a newline comes before it, and otherwise ends it: so a line has one place to try. */
    private boolean compareAround(SelectedLines lines, long textLength) throws IOException {
        byte[] found = new byte[pattern.length];
        while (lines.next()) {
            long start = lines.offset() + (partStart > 0 ? -partStart : lines.length() - partEnd);
            if (start >= 0 && start <= textLength - found.length) {
                lines.read(start, found, 0, found.length);
                if (Arrays.equals(found, pattern) && !report(start)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean report(long offset) throws IOException {
        count++;
        return sink == null || sink.accept(offset);
    }

    /** Finds the occurrences in bytes that come a buffer at a time. */
    private final class Scan {
        final byte[] buffer;
        long position;
        int state;
        private final StringScanner scanner = new StringScanner(pattern);

        Scan(long length) {
            buffer = new byte[(int) Math.max(1, Math.min(READ_BYTES, length))];
        }

        /** Takes the buffer's first bytes, and returns whether to go on. */
        boolean take(int size) throws IOException {
            Budget.checkInterrupt();
            for (int at = 0; at < size; ) {
                at = takeCandidate(state == 0 ? scanner.skip(buffer, at, size) : at, size);
                if (at < 0) {
                    return false;
                }
            }
            position += size;
            return true;
        }

        /** Reads until no occurrence is under way, and returns where it stopped, or -1 if the sink stopped it. */
        private int takeCandidate(int at, int size) throws IOException {
            do {
                int step = scanner.step(state, buffer[at++]);
                state = step >>> 1;
                if ((step & 1) != 0 && !report(position + at - pattern.length)) {
                    return -1;
                }
            } while (at < size && (state != 0 || size - at < Needle.MAX_LENGTH));
            return at;
        }
    }
}
