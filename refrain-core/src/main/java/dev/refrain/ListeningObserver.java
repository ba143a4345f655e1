package dev.refrain;

import dev.refrain.internal.job.collection.Observer;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Tells a caller's listeners of work on a collection. Without one, the first failure ends the work. */
final class ListeningObserver implements Observer {
    private final @Nullable CollectionListener listener;
    private final ProgressCounter progress;

    ListeningObserver(@Nullable CollectionListener listener, Options options) {
        this.listener = listener;
        this.progress = new ProgressCounter(options);
    }

    @Override
    public void failed(String name, IOException cause) throws IOException {
        if (listener == null || cause instanceof InterruptedIOException) {
            // The other kinds name their file, or say by their class what is wrong.
            throw cause.getClass() == RefrainException.class
                    ? new RefrainException(name + ": " + cause.getMessage())
                    : cause;
        }
        listener.failed(name, cause);
    }

    @Override
    public void skipped(String name, String reason) {
        if (listener != null) {
            listener.skipped(name, reason);
        }
    }

    @Override
    public void done(String name) {
        if (listener != null) {
            listener.done(name);
        }
    }

    @Override
    public void storedPacked(String name, Unpacker format) {
        if (listener != null) {
            listener.storedPacked(name, format);
        }
    }

    @Override
    public void privateFileAdded(boolean restricted) {
        if (listener != null) {
            listener.privateFileAdded(restricted);
        }
    }

    @Override
    public void advanced(int bytes) throws IOException {
        progress.add(bytes);
    }

    @Override
    public void textEnded() throws IOException {
        progress.report();
    }
}
