package dev.refrain.internal.base.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The unfinished files that must go if the JVM ends. They go only after the application's shutdown hooks, since a hook
 * may be writing an archive, or waiting for a thread that is. No name here is ever used twice.
 */
final class Leftovers extends Thread {
    private static final Set<Path> FILES = new HashSet<>();

    /** Registered only while there are files, so that it keeps no class loader alive. */
    private static @Nullable Leftovers hook;

    private static boolean ending;

    private Leftovers() {
        super(null, null, "refrain-cleanup", 0, false);
    }

    /** Call it just before creating the file. It throws if the JVM is past its hooks, and about to halt. */
    static synchronized void add(Path file) throws InterruptedIOException {
        FILES.add(file);
        if (hook == null && !ending) {
            try {
                Leftovers created = new Leftovers();
                Runtime.getRuntime().addShutdownHook(created);
                hook = created;
            } catch (IllegalStateException e) {
                ending = true;
            }
        }
        try {
            if (ending && ByteSource.hasFileName(file)) {
                file.toFile().deleteOnExit();
            }
        } catch (IllegalStateException e) {
            delete(file);
            throw new InterruptedIOException("interrupted: the JVM is shutting down");
        }
    }

    /** Deletes a file if it is still there, and forgets it. */
    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            // The failure that led here, if any, is the one to report.
        }
        forget(file);
    }

    private static synchronized void forget(Path file) {
        FILES.remove(file);
        if (FILES.isEmpty() && hook != null) {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
                hook = null;
            } catch (IllegalStateException e) {
                ending = true;
            }
        }
    }

    @Override
    public void run() {
        synchronized (Leftovers.class) {
            ending = true;
            for (Path file : Set.copyOf(FILES)) {
                if (ByteSource.hasFileName(file)) {
                    file.toFile().deleteOnExit();
                } else {
                    delete(file);
                }
            }
        }
    }
}
