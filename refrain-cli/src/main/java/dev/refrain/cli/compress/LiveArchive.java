package dev.refrain.cli.compress;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.cli.Console;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Compresses an input that cannot be read again, such as a pipe, and loses none of it. The caller's thread reads and
 * compresses. While it waits for input, a keeper thread writes out what has waited too long, and after a signal all
 * that was read, which it leaves as an incomplete archive.
 */
final class LiveArchive implements Closeable {
    static final long NEVER = Long.MAX_VALUE;

    private static final int READ_BYTES = 1 << 16;

    /** After a signal, a read that has not returned by now is taken to be waiting on an empty pipe. */
    private static final long LAST_READ_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** After a signal, an output that takes nothing for so long is given up, so that the process does end. */
    private static final long STALLED_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** And so is a scheme that is slower than anyone who has pressed Ctrl-C will wait for. */
    private static final long LONGEST_NANOS = TimeUnit.MINUTES.toNanos(1);

    private static final int POLL_MILLIS = 50;

    private final Console console;
    private final WatchedOutput out;
    private final RefrainOutputStream archive;
    private final long patienceNanos;

    /** Guards the archive and the fields below. It is fair, so that a busy input cannot keep the keeper out. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final Condition changed = lock.newCondition();
    private boolean waiting;
    private long waitingSince;
    private boolean reading = true;
    private boolean ended;
    private @Nullable IOException failure;
    private volatile boolean signalled;

    private final Thread keeper = new Thread("refrain-flush") {
        @Override
        public void run() {
            keep();
        }
    };

    /** {@code patienceNanos} is how long input may wait to be written, or {@link #NEVER}. */
    LiveArchive(OutputStream out, Options options, long patienceNanos, Console console) {
        this.console = console;
        this.out = new WatchedOutput(out);
        this.archive = new RefrainOutputStream(this.out, options);
        this.patienceNanos = patienceNanos;
    }

    /** Compresses the input to its end. If reading fails, what was read is written out as after a signal. */
    void compress(InputStream in) throws IOException {
        keeper.setDaemon(true);
        keeper.start();
        console.onSignal(new Runnable() {
            @Override
            public void run() {
                awaitKeeper();
            }
        });
        byte[] buffer = new byte[READ_BYTES];
        for (int count = read(in, buffer); count >= 0; count = read(in, buffer)) {
            take(buffer, count);
        }
        lock.lock();
        try {
            reading = false;
            requireSound();
            archive.checkpoint();
            // Ctrl-C ends the whole pipeline, so the end of the input may be the signal's doing.
            requireSound();
            archive.finish();
        } finally {
            lock.unlock();
        }
    }

    private int read(InputStream in, byte[] buffer) throws IOException {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            lock.lock();
            try {
                if (waiting) {
                    writeOut();
                }
            } finally {
                lock.unlock();
            }
            throw e;
        }
    }

    private void take(byte[] bytes, int count) throws IOException {
        long arrival = System.nanoTime();
        lock.lock();
        try {
            if (failure == null) {
                archive.write(bytes, 0, count);
            }
            if (!waiting) {
                waiting = true;
                waitingSince = arrival;
                changed.signal();
            }
            requireSound();
        } finally {
            lock.unlock();
        }
    }

    /** After a signal, leaves the rest to the keeper. */
    private void requireSound() throws IOException {
        if (signalled) {
            reading = false;
            changed.signalAll();
            while (!ended) {
                changed.awaitUninterruptibly();
            }
            throw new IOException("interrupted");
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void keep() {
        lock.lock();
        try {
            while (!ended && !signalled) {
                long left = waiting && failure == null ? patienceNanos - (System.nanoTime() - waitingSince) : NEVER;
                if (left > 0) {
                    changed.awaitNanos(left);
                } else {
                    writeOut();
                }
            }
            for (long left = LAST_READ_NANOS; reading && !ended && left > 0; ) {
                left = changed.awaitNanos(left);
            }
            if (!ended) {
                writeOut();
                archive.abort();
            }
        } catch (InterruptedException e) {
            // Nothing interrupts it.
        } finally {
            ended = true;
            changed.signalAll();
            lock.unlock();
        }
    }

    private void writeOut() {
        waiting = false;
        try {
            archive.checkpoint();
        } catch (IOException e) {
            failure = failure == null ? e : failure;
        } catch (RuntimeException | OutOfMemoryError e) {
            failure = new IOException(e);
        }
    }

    /** Holds the JVM back until the keeper has done. It never waits for the lock, which a stalled write may hold. */
    private void awaitKeeper() {
        signalled = true;
        long start = System.nanoTime();
        try {
            while (keeper.isAlive() && !out.isStalled() && System.nanoTime() - start < LONGEST_NANOS) {
                if (lock.tryLock()) {
                    try {
                        changed.signalAll();
                    } finally {
                        lock.unlock();
                    }
                }
                keeper.join(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            // Nothing interrupts it.
        }
    }

    @Override
    public void close() {
        lock.lock();
        try {
            ended = true;
            changed.signalAll();
            archive.abort();
        } finally {
            lock.unlock();
        }
        console.onSignal(null);
    }

    /** Knows for how long the present write has been going on. */
    private static final class WatchedOutput extends OutputStream {
        private static final int STEP = 1 << 16;

        private final OutputStream out;
        private volatile boolean writing;
        private volatile long since;

        WatchedOutput(OutputStream out) {
            this.out = out;
        }

        boolean isStalled() {
            return writing && System.nanoTime() - since > STALLED_NANOS;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        /** Flushes each write, so that even a process that is killed outright leaves the volumes that it has coded. */
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                for (int done = 0; done < length; done += STEP) {
                    since = System.nanoTime();
                    writing = true;
                    out.write(bytes, offset + done, Math.min(STEP, length - done));
                    out.flush();
                }
            } finally {
                writing = false;
            }
        }
    }
}
