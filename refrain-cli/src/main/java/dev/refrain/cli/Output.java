package dev.refrain.cli;

import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.FreeSpace;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's result goes: standard output, a device, or a file that appears only on {@link #commit}. Errors
 * name it. Use it in a try-with-resources statement.
 */
final class Output implements Closeable {
    private final String name;
    private final OutputBuffer stream;
    private final @Nullable Closeable resource;
    private final boolean replace;
    private final long start;

    /** The file whose mode the output gets. */
    private @Nullable Path model;

    private boolean takesTime;

    /** The regular file that standard output goes to, if it does. */
    private @Nullable Path redirection;

    private Output(String name, OutputBuffer stream, @Nullable Closeable resource, boolean replace) {
        this.name = name;
        this.stream = stream;
        this.resource = resource;
        this.replace = replace;
        this.start = stream.count();
    }

    /** An output for text. It may not be one of the {@code inputs}, nor exist without {@code force}. */
    static Output text(Argument target, boolean force, List<Argument> inputs, Console console) throws IOException {
        return open(target, force, inputs, null, console);
    }

    /** As {@link #text}, but it may be a terminal only with {@code force}. */
    static Output binary(Argument target, boolean force, List<Argument> inputs, Console console) throws IOException {
        requireNoTerminal(target, force, console);
        return text(target, force, inputs, console);
    }

    /** As {@link #text}, with the mode and time of its input if that is a file. */
    static Output like(Argument input, Argument target, boolean force, Console console) throws IOException {
        Output output = open(target, force, List.of(input), modelOf(input), console);
        output.takesTime = true;
        return output;
    }

    /** As {@link #binary}, for a changed version of the first input: it has that one's mode, and a time of its own. */
    static Output revised(Argument target, boolean force, List<Argument> inputs, Console console) throws IOException {
        requireNoTerminal(target, force, console);
        return open(target, force, inputs, modelOf(inputs.get(0)), console);
    }

    private static @Nullable Path modelOf(Argument input) throws Failure {
        return Inputs.isRegularFile(input) ? input.path() : null;
    }

    static void requireNoTerminal(Argument target, boolean force, Console console) throws UsageException {
        if (target.isStandardStream() && console.outIsTerminal() && !force) {
            throw new UsageException("compressed data is written to a terminal only with -f");
        }
    }

    private static Output open(
            Argument target, boolean force, List<Argument> inputs, @Nullable Path model, Console console)
            throws IOException {
        if (target.isStandardStream()) {
            Path standard = Path.of("/dev/stdout");
            Output output = new Output("(standard output)", console.out(), null, false);
            output.redirection = console.isProcess() && Files.isRegularFile(standard) ? standard : null;
            requireDistinct(output.redirection, inputs, console);
            return output;
        }
        String name = target.text();
        try {
            Path path = target.path();
            if (Files.isDirectory(path)) {
                throw new Failure(name + ": Is a directory");
            }
            requireDistinct(path, inputs, console);
            if (isDevice(path)) {
                OutputStream device = Files.newOutputStream(path, StandardOpenOption.APPEND);
                return new Output(name, new OutputBuffer(device, name), device, false);
            }
            if (!force && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                throw new FileAlreadyExistsException(name);
            }
            AtomicFile file = new AtomicFile(path, model != null);
            Output output = new Output(name, new OutputBuffer(file.stream(), name), file, force);
            output.model = model;
            return output;
        } catch (IOException e) {
            throw Failure.of(name, e);
        }
    }

    /** Whether it is written into rather than replaced. /dev/stdout is, even while it leads to a file. */
    private static boolean isDevice(Path path) {
        return Files.exists(path)
                && (!Files.isRegularFile(path)
                        || path.startsWith("/dev/fd")
                        || path.startsWith("/proc")
                        || (Files.isSymbolicLink(path) && Path.of("/dev").equals(path.getParent())));
    }

    private static void requireDistinct(@Nullable Path output, List<Argument> inputs, Console console)
            throws IOException {
        if (output == null || !Files.isRegularFile(output)) {
            return;
        }
        for (Argument input : inputs) {
            if (input.isStandardStream() && !console.isProcess()) {
                continue;
            }
            Path path = input.isStandardStream() ? Path.of("/dev/stdin") : input.path();
            if (Files.exists(path) && Files.isSameFile(path, output)) {
                throw new Failure(input.inputName() + ": the input and the output are the same file");
            }
        }
    }

    /** Buffered. It needs no flushing or closing. */
    OutputStream stream() {
        return stream;
    }

    long bytesWritten() {
        return stream.count() - start;
    }

    /** Where the flushed content can be read back before it is committed; null unless it is going to a file. */
    @Nullable
    Path pending() {
        return resource instanceof AtomicFile file ? file.temporary() : null;
    }

    /** Refuses to begin a file that its file system has no room for. */
    void requireSpace(long bytes) throws Failure {
        Path file = resource == null ? redirection : pending();
        long free = file == null ? Long.MAX_VALUE : FreeSpace.at(file);
        if (bytes > free) {
            throw new Failure(name + ": needs " + Sizes.format(bytes) + ", but only " + Sizes.format(free)
                    + " is free; write it elsewhere, or read a part with 'refrain cat'");
        }
    }

    void commit() throws IOException {
        stream.flush();
        if (resource instanceof AtomicFile file) {
            try {
                if (model != null) {
                    if (takesTime) {
                        file.setModified(Files.getLastModifiedTime(model));
                    }
                    file.copyMode(model);
                }
                file.commit(replace);
            } catch (IOException e) {
                throw Failure.of(name, e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (resource != null) {
            resource.close();
        }
    }
}
