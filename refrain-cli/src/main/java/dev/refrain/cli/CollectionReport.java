package dev.refrain.cli;

import dev.refrain.internal.job.collection.Observer;
import java.io.IOException;
import java.io.InterruptedIOException;

/** Tells the user how add, extract and remove are doing. A failure is reported, and the rest goes on. */
final class CollectionReport implements Observer, AutoCloseable {
    private final Console console;
    private final boolean verbose;
    private final ProgressLine progress;

    CollectionReport(Arguments arguments, Console console) {
        String archive = arguments.operands().get(0).inputName();
        this.console = console;
        this.verbose = arguments.has(Option.VERBOSE);
        this.progress = new ProgressLine(console, archive, ProgressLine.UNKNOWN, !arguments.has(FileOptions.QUIET));
    }

    @Override
    public void failed(String name, IOException cause) throws IOException {
        if (cause instanceof InterruptedIOException) {
            throw cause;
        }
        console.report(Failure.of(name, cause));
    }

    @Override
    public void skipped(String name, String reason) {
        console.warn(name + ": skipped: " + reason);
    }

    @Override
    public void done(byte[] name) {
        if (verbose) {
            console.note(MemberNames.escaped(name));
        }
    }

    @Override
    public void advanced(int bytes) {
        progress.advance(bytes);
    }

    @Override
    public void close() {
        progress.close();
    }
}
