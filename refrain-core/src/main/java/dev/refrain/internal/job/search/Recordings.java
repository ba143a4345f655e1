package dev.refrain.internal.job.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the selected lines of short nodes that are listed again and again, as those of a history are. Playing them back
 * spares a descent of the grammar for each line.
 */
final class Recordings {
    private static final int MAX_NODE_BYTES = 1 << 14;
    private static final int MIN_LINES = 4;
    private static final int VISITS_BEFORE_RECORDING = 2;

    private final long capacity;
    private final List<LineSummary> recorded = new ArrayList<>();
    private long used;

    /** A node's selected inner lines. Offsets and numbers are from the node's start. */
    static final class Recording implements LineWalk.Sink {
        final int[] offsets;
        final int[] numbers;

        /** Line {@code i} is {@link #bytes} from {@code starts[i]} to before {@code starts[i + 1]}. */
        final int[] starts;

        byte[] bytes = {};
        private int count;

        private Recording(int lines) {
            offsets = new int[lines];
            numbers = new int[lines];
            starts = new int[lines + 1];
        }

        @Override
        public boolean accept(long offset, long length, long number) {
            offsets[count] = (int) offset;
            numbers[count] = (int) number;
            starts[count + 1] = starts[count] + (int) length;
            count++;
            return true;
        }
    }

    Recordings(long capacity) {
        this.capacity = capacity;
    }

    /** Notes a visit to a node that has no recording, and returns whether it should have one now. */
    static boolean isDue(LineSummary summary) {
        return summary.selected >= MIN_LINES
                && summary.node.length() <= MAX_NODE_BYTES
                && summary.visits++ >= VISITS_BEFORE_RECORDING;
    }

    /** An empty recording, to be given the node's lines and then passed to {@link #keep}. */
    static Recording begin(LineSummary summary) {
        return new Recording((int) summary.selected);
    }

    void keep(LineSummary summary, Recording recording, PageIndexes pages) throws IOException {
        int[] starts = recording.starts;
        recording.bytes = new byte[starts[recording.count]];
        for (int i = 0; i < recording.count; i++) {
            pages.read(summary.node, recording.offsets[i], recording.bytes, starts[i], starts[i + 1] - starts[i]);
        }
        // Summaries of a scope that has been forgotten would keep all of it in memory.
        if (used > capacity || (!recorded.isEmpty() && recorded.get(0).scope != summary.scope)) {
            for (LineSummary old : recorded) {
                old.recording = null;
                old.visits = 0;
            }
            recorded.clear();
            used = 0;
        }
        summary.recording = recording;
        recorded.add(summary);
        used += 96 + recording.bytes.length + 12L * recording.count;
    }
}
