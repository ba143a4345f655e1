package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.kind.PageKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** What each of some kinds spends on a sample, which is a few stretches of whole lines from all over a text. */
final class KindTrial {
    private static final int SLICES = 3;
    private static final int SLICE_BYTES = 96 << 10;
    /** Higher levels take longer, and rank the kinds alike. */
    private static final int HIGHEST_LEVEL = 5;

    private final byte[] sample;
    private final int level;
    private final Budget budget;
    private final Map<Integer, Double> byteBits = new HashMap<>();

    KindTrial(byte[] sample, int level, Budget budget) {
        this.sample = sample;
        this.level = Math.min(level, HIGHEST_LEVEL);
        this.budget = budget;
    }

    /** Tries those of some kinds that have not been tried. */
    void run(List<PageKind> kinds) throws IOException {
        List<PageKind> untried = new ArrayList<>();
        List<Workers.Task<Double>> tasks = new ArrayList<>();
        for (PageKind kind : kinds) {
            if (!byteBits.containsKey(kind.number())) {
                if (tasks.size() >= budget.threads()) {
                    tasks.get(tasks.size() - budget.threads()).await();
                }
                untried.add(kind);
                tasks.add(Workers.start(budget, new Attempt(kind, sample, level)));
            }
        }
        for (int index = 0; index < tasks.size(); index++) {
            byteBits.put(untried.get(index).number(), tasks.get(index).await());
        }
    }

    static byte[] sample(List<byte[]> pieces, int length) {
        ByteWriter sample = new ByteWriter();
        long start = 0;
        int slice = 0;
        for (byte[] piece : pieces) {
            long from = (2L * slice + 1) * length / (2 * SLICES) - SLICE_BYTES / 2 - start;
            if (slice < SLICES && from < piece.length) {
                int first = lineStart(piece, (int) Math.max(0, from));
                int wanted = (slice + 1) * SLICE_BYTES - sample.size();
                sample.writeBytes(piece, first, lineStart(piece, Math.min(piece.length, first + wanted)) - first);
                slice += sample.size() >= (slice + 0.75) * SLICE_BYTES ? 1 : 0;
            }
            start += piece.length;
        }
        return sample.toArray();
    }

    /** The start of the line that holds a place, or the place itself if that is far. */
    private static int lineStart(byte[] text, int place) {
        for (int at = place; at > Math.max(0, place - SLICE_BYTES / 8); at--) {
            if (text[at - 1] == '\n') {
                return at;
            }
        }
        return place;
    }

    /** The bits that a kind spent on a byte; infinite if it was not tried. */
    double byteBits(PageKind kind) {
        return byteBits.getOrDefault(kind.number(), Double.POSITIVE_INFINITY);
    }

    @SuppressWarnings("ArrayRecordComponent") // Attempts are never compared.
    private record Attempt(PageKind kind, byte[] sample, int level) implements Callable<Double> {
        @Override
        public Double call() throws IOException {
            return 8.0 * kind.encode(sample, null, level).storedBytes() / sample.length;
        }
    }
}
