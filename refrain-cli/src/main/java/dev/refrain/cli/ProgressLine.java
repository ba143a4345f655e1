package dev.refrain.cli;

import dev.refrain.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;

/** Shows on a terminal how far long work has come. It appears after a second, and goes when it is closed. */
public final class ProgressLine implements Progress, AutoCloseable {
    public static final long UNKNOWN = -1;

    private static final int DELAY_MILLIS = 1000;
    private static final int INTERVAL_MILLIS = 250;
    private static final int MAX_NAME = 36;

    private final Console console;
    private final String name;
    private final long total;
    private final long startNanos = System.nanoTime();
    private final AtomicLong done = new AtomicLong();
    private boolean closed;

    /** A clock of its own keeps the line alive while an encoder that has taken all its input is still at work. */
    private final Thread clock = new Thread("refrain-progress") {
        @Override
        public void run() {
            try {
                for (Thread.sleep(DELAY_MILLIS); draw(); ) {
                    Thread.sleep(INTERVAL_MILLIS);
                }
            } catch (InterruptedException e) {
                // Closed.
            }
        }
    };

    /** {@code total} is in bytes of text, or {@link #UNKNOWN}. */
    public ProgressLine(Console console, String name, long total, boolean wanted) {
        this.console = console;
        this.name =
                Console.printable(name.length() > MAX_NAME ? "..." + name.substring(name.length() - MAX_NAME) : name);
        this.total = total;
        if (wanted && console.errIsTerminal()) {
            clock.setDaemon(true);
            clock.start();
        }
    }

    public void advance(long bytes) {
        done.addAndGet(bytes);
    }

    @Override
    public void update(long textBytes) {
        done.set(textBytes);
    }

    /** A stream that counts what passes through it as done. */
    public OutputStream counting(OutputStream out) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                out.write(value);
                advance(1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
                advance(length);
            }

            @Override
            public void flush() throws IOException {
                out.flush();
            }
        };
    }

    private String describe() {
        long bytes = done.get();
        String share = total > 0 ? " of " + Sizes.format(total) + " (" + (int) (100.0 * bytes / total) + "%)" : "";
        return name + ": " + Sizes.format(bytes) + share + ", " + (System.nanoTime() - startNanos) / 1_000_000_000
                + " s";
    }

    @Override
    public synchronized void close() {
        closed = true;
        clock.interrupt();
        console.status("");
    }

    private synchronized boolean draw() {
        if (!closed) {
            console.status(describe());
        }
        return !closed;
    }
}
