package dev.refrain;

import dev.refrain.internal.Budget;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Counts a stream's text, and now and then tells the listener and looks for an interrupt. */
final class ProgressCounter {
    static final int STEP = 1 << 20;

    private final @Nullable Progress listener;
    private long total;
    private long reported;

    ProgressCounter(Options options) {
        listener = options.progress().orElse(null);
    }

    void add(int bytes) throws IOException {
        total += bytes;
        if (total - reported >= STEP) {
            report();
        }
    }

    void report() throws IOException {
        Budget.checkInterrupt();
        if (listener != null && (reported != total || total == 0)) {
            listener.update(total);
        }
        reported = total;
    }
}
