package dev.refrain.cli.io;

import dev.refrain.Archive;
import dev.refrain.ArchiveSource;
import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.LimitExceededException.Limit;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.OutputBuffer;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.UsageException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Opens what an operand names, where {@code -} is standard input, and makes it the subject of later errors. */
public final class Inputs {
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;
    private static final int SPOOLED_IN_MEMORY = 4 << 20;

    private Inputs() {}

    /** Unbuffered. Closing it leaves standard input open. */
    public static InputStream stream(Argument name, Console console) throws IOException {
        requireReadable(name, console);
        return name.isStandardStream()
                ? new PlainInput(console.in(), false)
                : new PlainInput(Files.newInputStream(name.path()), true);
    }

    /** Refuses a directory or a missing file without opening it, which a named pipe would notice. */
    public static void requireReadable(Argument name, Console console) throws IOException {
        console.concerning(name.inputName());
        if (!name.isStandardStream()
                && Files.readAttributes(name.path(), BasicFileAttributes.class).isDirectory()) {
            throw new Failure(name + ": Is a directory");
        }
    }

    /** As {@link #stream}, and able to say whether it is an archive, a packed file or neither. */
    public static SniffedInput sniff(Argument name, Console console) throws IOException {
        return new SniffedInput(stream(name, console));
    }

    /** The whole content, refused if it would not fit twice into the memory. */
    public static byte[] bytes(Argument name, Options options, Console console) throws IOException {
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

    /** An archive for random access. One that cannot seek is first copied to memory or to a temporary file. */
    public static Archive archive(Argument name, Options options, Console console) throws IOException {
        prepareForArchive(name, console);
        if (isRegularFile(name)) {
            return Archive.open(name.path(), options);
        }
        try (InputStream in = stream(name, console)) {
            return Archive.open(copyOf(in, false), options);
        }
    }

    /** As much of an archive as is whole. The caller ends with {@link #requireWhole}. */
    public static Archive intactArchive(Argument name, Options options, Console console) throws IOException {
        prepareForArchive(name, console);
        if (isRegularFile(name)) {
            return Archive.openIntact(name.path(), options);
        }
        try (InputStream in = stream(name, console)) {
            return intactArchive(in, options);
        }
    }

    /** The same for the rest of a stream, which is read to its end and left open. */
    public static Archive intactArchive(InputStream in, Options options) throws IOException {
        return Archive.openIntact(copyOf(in, false), options);
    }

    /** Reports the break in an archive of which only the start is whole, once that has been answered from. */
    public static void requireWhole(Archive archive, Console console) throws IOException {
        CorruptArchiveException damage = archive.damage().orElse(null);
        if (damage != null) {
            console.out().flush();
            throw new CorruptArchiveException(damage.getMessage() + "; only its first "
                    + archive.text().length() + " bytes of text could be read");
        }
    }

    private static void prepareForArchive(Argument name, Console console) throws IOException {
        requireNoTerminal(name, console);
        console.concerning(name.inputName());
        if (Output.isPrintedTo(name, console)) {
            throw Output.sameFile(name);
        }
    }

    /** What does not begin as an archive is copied only far enough to be refused, unless its start may be damaged. */
    public static ArchiveSource copyOf(InputStream in, boolean damaged) throws IOException {
        byte[] start = in.readNBytes(SPOOLED_IN_MEMORY);
        boolean goesOn = start.length == SPOOLED_IN_MEMORY && (damaged || RefrainInputStream.matches(start));
        return new Copy(start, goesOn ? spool(start, in) : null);
    }

    public static void requireNoTerminal(Argument archive, Console console) throws UsageException {
        if (archive.isStandardStream() && console.inIsTerminal()) {
            throw new UsageException("an archive cannot be read from a terminal; name a file");
        }
    }

    /** The bytes left in a file, or in one that standard input comes from; otherwise {@link ProgressLine#UNKNOWN}. */
    public static long size(Argument name, Console console) throws IOException {
        if (isRegularFile(name)) {
            return Files.size(name.path());
        }
        if (name.isStandardStream()
                && console.in() instanceof FileInputStream file
                && Files.isRegularFile(Path.of("/dev/stdin"))) {
            return Math.max(0, file.getChannel().size() - file.getChannel().position());
        }
        return ProgressLine.UNKNOWN;
    }

    public static boolean isRegularFile(Argument name) throws Failure {
        return !name.isStandardStream() && Files.isRegularFile(name.path());
    }

    /** A nameless temporary file with these bytes and the rest of a stream. */
    static FileChannel spool(byte[] start, InputStream rest) throws IOException {
        Path file;
        try {
            file = Files.createTempFile("refrain-", ".tmp");
        } catch (IOException e) {
            throw new Failure("cannot keep a pipe's input in " + System.getProperty("java.io.tmpdir") + ": "
                    + Failure.describe(e) + "; set TMPDIR");
        }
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

    /** A pipe's bytes: those in a file, if there is one, and otherwise those in an array. */
    private static final class Copy implements ArchiveSource {
        private final byte[] bytes;
        private final @Nullable FileChannel file;

        Copy(byte[] start, @Nullable FileChannel file) {
            this.bytes = file == null ? start : new byte[0];
            this.file = file;
        }

        @Override
        public long size() throws IOException {
            return file == null ? bytes.length : file.size();
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            if (file != null) {
                return file.read(ByteBuffer.wrap(target, offset, length), position);
            }
            if (position >= bytes.length) {
                return -1;
            }
            int count = (int) Math.min(length, bytes.length - position);
            System.arraycopy(bytes, (int) position, target, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            if (file != null) {
                file.close();
            }
        }
    }

    /** Reads by plain reads: the JDK's streams seek in their other methods, which fails on a pipe. */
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
        public int available() {
            try {
                return in.available();
            } catch (IOException e) {
                return 0;
            }
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                in.close();
            }
        }
    }
}
