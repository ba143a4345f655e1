package dev.refrain.markup.internal;

/** The moment at which to stop searching. Any thread may bring it on. */
final class Deadline {
    private final long end;
    private volatile boolean expired;

    /** Takes a reading of {@link System#nanoTime()}. */
    Deadline(long end) {
        this.end = end;
    }

    long nanosLeft() {
        return expired ? 0 : end - System.nanoTime();
    }

    boolean hasPassed() {
        return nanosLeft() <= 0;
    }

    void expire() {
        expired = true;
    }
}
