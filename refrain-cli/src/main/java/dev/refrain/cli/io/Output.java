package dev.refrain.cli.io;

import dev.refrain.LimitExceededException;
import dev.refrain.PendingFile;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.OutputBuffer;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.StandardOutputFailure;
import dev.refrain.cli.StandardStreams;
import dev.refrain.cli.UsageException;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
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
public final class Output implements Closeable {
    /** What becomes of blocks of zeros in a file. */
    public enum Holes {
        FILLED,
        LEFT,
        /** As {@link #LEFT}, and the text may be longer than the free space. */
        COUNTED_ON
    }

    /** Whoever changes an archive locks this byte, which is past any content. See docs/internals/changes.md. */
    private static final long WRITERS_BYTE = Long.MAX_VALUE - 1;

    private final String name;
    private final @Nullable Closeable resource;
    private final boolean replace;
    private OutputBuffer stream;
    private long start;
    private @Nullable SparseOutput sparse;
    private boolean checksSpace = true;

    /** The file whose time the output gets. */
    private @Nullable Path contemporary;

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
    public static Output text(Argument target, boolean force, List<Argument> inputs, Console console)
            throws IOException {
        return open(target, force, inputs, null, console);
    }

    /** As {@link #text}, with the mode and time of its input if that is a file. */
    public static Output like(Argument input, Argument target, boolean force, Console console) throws IOException {
        Output output = open(target, force, List.of(input), modelOf(input), console);
        output.contemporary = modelOf(input);
        return output;
    }

    /** As {@link #like}, for a text that may be sparse. */
    public static Output decompressed(Argument input, Argument target, boolean force, Holes holes, Console console)
            throws IOException {
        Output output = like(input, target, force, console);
        try {
            if (holes != Holes.FILLED) {
                output.leaveHoles(console);
            }
        } catch (IOException e) {
            output.close();
            throw Failure.of(output.name, e);
        }
        output.checksSpace = holes != Holes.COUNTED_ON || output.sparse == null;
        return output;
    }

    /**
     * As {@link #text}, but a file has its name from the start, and keeps whatever is written to it. Commands that would
     * put another file in its place wait meanwhile.
     */
    public static Output growing(Argument input, Argument target, boolean force, Console console) throws IOException {
        Output whole = text(target, force, List.of(input), console);
        FileOutputStream standard = console.descriptor();
        if (whole.redirection != null && standard != null) {
            whole.keepWritersOut(standard.getChannel(), console);
        }
        if (whole.pending() == null) {
            return whole;
        }
        try (whole) {
            whole.commit();
            FileChannel file = FileChannel.open(target.path(), StandardOpenOption.APPEND);
            whole.keepWritersOut(file, console);
            return new Output(whole.name, new OutputBuffer(Channels.newOutputStream(file), whole.name), file, false);
        } catch (IOException e) {
            throw Failure.of(whole.name, e);
        }
    }

    /** To refuse, or to wait, would lose a live pipe's text for certain, so a lock that cannot be had is only reported. */
    private void keepWritersOut(FileChannel file, Console console) {
        try {
            if (file.tryLock(WRITERS_BYTE, 1, false) == null) {
                console.warning(name + ": another command is writing to this file, and one's text may be lost");
            }
        } catch (IOException e) {
            // The file system has no locks, and then no command that changes an archive works on it.
        }
    }

    private void leaveHoles(Console console) throws IOException {
        FileOutputStream standard = console.descriptor();
        stream.flush();
        if (resource instanceof PendingFile file) {
            sparse = SparseOutput.at(Channels.newOutputStream(file.channel()), file.channel());
        } else if (redirection != null && standard != null) {
            sparse = SparseOutput.at(standard, standard.getChannel());
        }
        if (sparse != null) {
            stream = new OutputBuffer(sparse, resource == null ? null : name);
            start = 0;
        }
    }

    /** Refuses a text that is known to reach {@code length} bytes, which may have overflowed. */
    public static void requireWithin(long length, long maxOutput) throws LimitExceededException {
        if (Long.compareUnsigned(length, maxOutput) > 0) {
            throw new LimitExceededException(
                    "the text has at least " + Long.toUnsignedString(length) + " bytes, over the limit of " + maxOutput,
                    LimitExceededException.Limit.OUTPUT,
                    length < 0 ? Long.MAX_VALUE : length,
                    maxOutput);
        }
    }

    /** As {@link #text}, for another form of the first input: it has that one's mode, and a time of its own. */
    public static Output derived(Argument target, boolean force, List<Argument> inputs, Console console)
            throws IOException {
        return open(target, force, inputs, modelOf(inputs.get(0)), console);
    }

    /** Whether standard output goes to an input, which would damage an archive, and feed a search for ever. */
    public static boolean isPrintedTo(Argument input, Console console) throws IOException {
        Path output = redirection(console);
        return output != null && isSame(input, output, console);
    }

    private static @Nullable Path redirection(Console console) {
        Path standard = StandardStreams.outputPath();
        return console.isProcess() && Files.isRegularFile(standard) ? standard : null;
    }

    private static @Nullable Path modelOf(Argument input) throws Failure {
        return Inputs.isRegularFile(input) ? input.path() : null;
    }

    public static void requireNoTerminal(Argument target, boolean force, Console console) throws UsageException {
        if (target.isStandardStream() && console.outIsTerminal() && !force) {
            throw new UsageException("compressed data is written to a terminal only with -f");
        }
    }

    private static Output open(
            Argument target, boolean force, List<Argument> inputs, @Nullable Path model, Console console)
            throws IOException {
        if (target.isStandardStream()) {
            Output output = new Output("(standard output)", console.out(), null, false);
            output.redirection = redirection(console);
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
            PendingFile file = model == null ? PendingFile.create(path) : PendingFile.createLike(path, model);
            return new Output(name, new OutputBuffer(Channels.newOutputStream(file.channel()), name), file, force);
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
            if (isSame(input, output, console)) {
                throw sameFile(input);
            }
        }
    }

    static Failure sameFile(Argument input) {
        return new Failure(input.inputName() + ": the input and the output are the same file");
    }

    private static boolean isSame(Argument input, Path output, Console console) throws IOException {
        Path path = input.isStandardStream() ? Path.of("/dev/stdin") : input.path();
        return (console.isProcess() || !input.isStandardStream())
                && Files.exists(path)
                && Files.isSameFile(path, output);
    }

    /** Buffered. It needs no flushing or closing. */
    public OutputStream stream() {
        return stream;
    }

    public long bytesWritten() {
        return stream.count() - start;
    }

    /** Where the flushed content can be read back before it is committed; null unless it is going to a file. */
    @Nullable
    public Path pending() {
        return resource instanceof PendingFile file ? file.path() : null;
    }

    /** The largest long if it is not known, or no limit. A FileStore would search all the mounted file systems. */
    public long freeSpace() {
        Path path = resource == null ? redirection : pending();
        File file = path == null || !checksSpace ? null : path.toFile();
        return file != null && file.getTotalSpace() > 0 ? file.getUsableSpace() : Long.MAX_VALUE;
    }

    /** Refuses to begin a file that its file system has no room for. */
    public void requireSpace(long bytes) throws Failure {
        long free = freeSpace();
        if (bytes > free) {
            throw lacksSpace(bytes, free);
        }
    }

    public Failure lacksSpace(long bytes, long free) {
        return new Failure(name + ": needs " + Sizes.format(bytes) + ", but only " + Sizes.format(free)
                + " is free; write it elsewhere, " + (sparse == null ? "" : "use --sparse if it is mostly zeros, ")
                + "or read a part with 'refrain cat'");
    }

    public void commit() throws IOException {
        finishWriting();
        if (resource instanceof PendingFile file) {
            try {
                if (contemporary != null) {
                    Files.setLastModifiedTime(file.path(), Files.getLastModifiedTime(contemporary));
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
        } else if (sparse != null) {
            finishWriting();
        }
    }

    private void finishWriting() throws IOException {
        stream.flush();
        try {
            if (sparse != null) {
                sparse.close();
            }
        } catch (IOException e) {
            throw resource == null ? new StandardOutputFailure(e) : Failure.of(name, e);
        }
    }
}
