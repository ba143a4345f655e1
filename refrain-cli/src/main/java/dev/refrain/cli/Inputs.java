package dev.refrain.cli;

import dev.refrain.Archive;
import dev.refrain.LimitExceededException;
import dev.refrain.LimitExceededException.Limit;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Opens what an operand names, where {@code -} is standard input, and makes it the subject of later errors. */
final class Inputs {
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;
    private static final int SPOOLED_IN_MEMORY = 4 << 20;

    private Inputs() {}

    /** Unbuffered. Closing it leaves standard input open. */
    static InputStream stream(Argument name, Console console) throws IOException {
        console.concerning(name.inputName());
        if (name.isStandardStream()) {
            return new PlainInput(console.in(), false);
        }
        if (Files.isDirectory(name.path())) {
            throw new Failure(name + ": Is a directory");
        }
        return new PlainInput(Files.newInputStream(name.path()), true);
    }

    /** As {@link #stream}, and able to say whether it is an archive, a packed file or neither. */
    static SniffedInput sniff(Argument name, Console console) throws IOException {
        return new SniffedInput(stream(name, console));
    }

    /** The whole content, refused if it would not fit twice into the memory. */
    static byte[] bytes(Argument name, Options options, Console console) throws IOException {
        long usable = Math.min(options.memory(), Runtime.getRuntime().maxMemory() / 8 * 7);
        int limit = (int) Math.min(MAX_ARRAY, usable / 2);
        try (InputStream in = stream(name, console)) {
            long length = isRegularFile(name) ? Files.size(name.path()) : 0;
            if (length <= limit) {
                byte[] bytes = in.readNBytes(limit + 1);
                if (bytes.length <= limit) {
                    return bytes;
                }
                length = bytes.length;
            }
            long needed = 2 * length;
            if (needed <= usable) {
                throw new LimitExceededException("this command reads its input whole, and takes less than 2 GiB");
            }
            throw new LimitExceededException(
                    "reading it whole needs " + (((needed - 1) >> 20) + 1) + " MiB of memory, but " + (usable >> 20)
                            + " MiB is allowed",
                    needed > options.memory() ? Limit.MEMORY : Limit.HEAP,
                    needed,
                    usable);
        }
    }

    static byte[] bytes(Argument name, Budget budget, Console console) throws IOException {
        return bytes(name, Options.defaults().withMemory(budget.memory()), console);
    }

    /** An archive for random access. One that cannot seek is first copied to memory or to a temporary file. */
    static Archive archive(Argument name, Options options, Console console) throws IOException {
        requireNoTerminal(name, console);
        console.concerning(name.inputName());
        if (isRegularFile(name)) {
            return Archive.open(name.path(), options);
        }
        try (InputStream in = stream(name, console)) {
            return archive(in, options);
        }
    }

    /** The archive that is the rest of a stream, which is read to its end and left open. */
    static Archive archive(InputStream in, Options options) throws IOException {
        byte[] start = in.readNBytes(SPOOLED_IN_MEMORY);
        boolean worthCopying = start.length == SPOOLED_IN_MEMORY && RefrainInputStream.matches(start);
        return worthCopying ? Archive.open(spool(start, in), options) : Archive.open(start, options);
    }

    /** An archive for random access. */
    static ArchiveReader archive(Argument name, Budget budget, Console console) throws IOException {
        requireNoTerminal(name, console);
        return ArchiveReader.open(source(name, console), budget);
    }

    static void requireNoTerminal(Argument archive, Console console) throws UsageException {
        if (archive.isStandardStream() && console.inIsTerminal()) {
            throw new UsageException("an archive cannot be read from a terminal; name a file");
        }
    }

    /** Any input for random access. One that cannot seek is first copied to memory or to a temporary file. */
    static ByteSource source(Argument name, Console console) throws IOException {
        console.concerning(name.inputName());
        if (isRegularFile(name)) {
            return ByteSource.open(name.path());
        }
        try (InputStream in = stream(name, console)) {
            byte[] start = in.readNBytes(SPOOLED_IN_MEMORY);
            return start.length < SPOOLED_IN_MEMORY ? ByteSource.of(start) : ByteSource.of(spool(start, in));
        }
    }

    /** Whether a source begins as an archive does. */
    static boolean isArchive(ByteSource source) throws IOException {
        return Layout.hasMagic(source.range(0, Long.BYTES).readAllBytes());
    }

    static boolean isRegularFile(Argument name) throws Failure {
        return !name.isStandardStream() && Files.isRegularFile(name.path());
    }

    private static FileChannel spool(byte[] start, InputStream rest) throws IOException {
        Path file = Files.createTempFile("refrain-", ".tmp");
        FileChannel channel = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream out = new OutputBuffer(Channels.newOutputStream(channel), file.toString());
            out.write(start);
            rest.transferTo(out);
            out.flush();
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Passes on only reads: the JDK's streams seek in their other methods, which fails on a pipe. */
    private static final class PlainInput extends InputStream {
        private final InputStream in;
        private final boolean owned;

        PlainInput(InputStream in, boolean owned) {
            this.in = in;
            this.owned = owned;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return in.read(target, offset, length);
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                in.close();
            }
        }
    }
}
