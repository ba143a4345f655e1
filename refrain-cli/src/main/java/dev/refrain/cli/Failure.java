package dev.refrain.cli;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.NeedsExpansionException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** An error whose message is complete: the file, the cause and the remedy, as far as there are any. */
public class Failure extends IOException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }

    /** Puts an exception down to a file, unless it is a failure already. */
    public static Failure of(String file, IOException cause) {
        if (cause instanceof Failure failure) {
            return failure;
        }
        Failure failure = new Failure(file.isEmpty() ? describe(cause) : file + ": " + describe(cause));
        failure.initCause(cause);
        return failure;
    }

    /** For commands that read an archive from end to end, where salvage is the remedy for damage. */
    public static IOException withSalvageHint(IOException cause) {
        return cause instanceof CorruptArchiveException
                ? new CorruptArchiveException(cause.getMessage()
                        + "; 'refrain repair' may mend it, and 'refrain -d --salvage' recovers what is intact")
                : cause;
    }

    private static String remedy(LimitExceededException limit) {
        return switch (limit.limit()) {
            case MEMORY -> "; " + ProcessMemory.raiseMemory(limit);
            case HEAP -> "; " + ProcessMemory.raiseHeap();
            case SIZE -> "; raise --max-size or choose another scheme";
            case OUTPUT -> "; raise --max-output";
            case FIXED -> "";
        };
    }

    public static String describe(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "No such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (cause instanceof NotDirectoryException) {
            return "Not a directory";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "already exists; use -f to overwrite it";
        } else if (cause instanceof NeedsExpansionException) {
            return cause.getMessage() + "; use convert with --expand";
        } else if (cause instanceof LimitExceededException limit) {
            return limit.getMessage() + remedy(limit);
        }
        String message = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return message == null ? cause.getClass().getSimpleName() : message;
    }
}
