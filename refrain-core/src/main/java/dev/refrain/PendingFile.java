package dev.refrain;

import dev.refrain.internal.base.io.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. It is written beside its target, and {@link #commit} syncs it and gives it
 * the target's name. Closing it uncommitted, or a signal that ends the JVM, removes what was written. Not thread-safe.
 *
 * <pre>{@code
 * try (PendingFile file = PendingFile.create(target)) {
 *     RefrainOutputStream.compress(text, Channels.newOutputStream(file.channel()), options);
 *     file.commit(false);
 * }
 * }</pre>
 */
public final class PendingFile implements Closeable {
    private final AtomicFile file;
    private final @Nullable Path model;

    private PendingFile(Path target, @Nullable Path model) throws IOException {
        this.file = new AtomicFile(target, model != null);
        this.model = model;
    }

    /**
     * Begins a file with the permissions that new files get.
     *
     * @param target the name that it is to have
     * @return the file, which the caller closes
     * @throws IOException if no file can be made in the target's directory
     */
    public static PendingFile create(Path target) throws IOException {
        return new PendingFile(target, null);
    }

    /**
     * Begins a file that is to have another's permissions, and its owner and group as far as that is allowed. Until it
     * is committed, only its owner can read it.
     *
     * @param target the name that it is to have
     * @param model the file whose permissions it takes
     * @return the file, which the caller closes
     * @throws IOException if no file can be made in the target's directory
     */
    public static PendingFile createLike(Path target, Path model) throws IOException {
        return new PendingFile(target, model);
    }

    /**
     * Tells an unfinished file by its name, so that a walk of a directory can pass it over.
     *
     * @param file any file
     * @return whether its name is of the kind that {@link #path} gives
     */
    public static boolean isPending(Path file) {
        Path name = file.getFileName();
        return name != null && AtomicFile.isTemporary(name.toString());
    }

    /** {@return the channel that takes the content} It is closed with this file, and must not be closed before. */
    public SeekableByteChannel channel() {
        return file.channel();
    }

    /** {@return where the content is until it is committed} It can be read back there, and its time can be set. */
    public Path path() {
        return file.temporary();
    }

    /**
     * Syncs the content and gives it the target's name.
     *
     * @param replace whether a file that has the name already is replaced
     * @throws FileAlreadyExistsException if the target exists and is not to be replaced
     * @throws IOException if syncing or renaming fails
     */
    public void commit(boolean replace) throws IOException {
        if (model != null) {
            file.copyMode(model);
        }
        file.commit(replace);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
