package dev.refrain.internal.job.collection;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.base.io.GzipInput;
import dev.refrain.internal.codec.fasta.FastaStart;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A member that is to be added. Its content can be read any number of times, and its start has been. */
public final class Addition {
    /** A failure to read an addition, as opposed to one of the archive. */
    static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1L;

        final transient Addition addition;
        final IOException reason;

        Unreadable(Addition addition, IOException reason) {
            super(reason);
            this.addition = addition;
            this.reason = reason;
        }
    }

    private static final String[][] PACKED_SUFFIXES = {{".gz", ""}, {".bgz", ""}, {".tgz", ".tar"}};

    private final String origin;
    private final @Nullable Path file;
    private final ByteSource content;
    private final int mode;
    private final long modified;
    private final boolean packed;
    private final boolean fasta;
    private final boolean empty;
    private final byte[] name;

    /** The content is that of {@code file} if there is one. */
    private Addition(
            byte[] name,
            String origin,
            @Nullable Path file,
            ByteSource content,
            int mode,
            long modified,
            boolean unpack)
            throws IOException {
        this.origin = origin;
        this.file = file;
        this.content = content;
        this.mode = mode;
        this.modified = modified;
        byte[] start = start(openStored());
        packed = unpack && GzipInput.hasMagic(start);
        start = packed ? start(open()) : start;
        fasta = FastaStart.matches(start);
        empty = start.length == 0;
        this.name = packed ? unpackedName(name) : name;
        if (name.length > MemberEntry.MAX_NAME_BYTES) {
            throw new LimitExceededException("a member's name has at most " + MemberEntry.MAX_NAME_BYTES + " bytes");
        }
    }

    /** Content that is no file's, under a name that a user chose. It is dated now. The caller closes the source. */
    public static Addition of(byte[] name, ByteSource content, boolean unpack) throws IOException {
        long now = System.currentTimeMillis() / 1000;
        return new Addition(checked(name), Names.shown(name), null, content, Modes.PLAIN_FILE, now, unpack);
    }

    static Addition ofFile(byte[] name, Path file, int mode, long modified, boolean unpack) throws IOException {
        return new Addition(name, file.toString(), file, ByteSource.of(new byte[0]), mode, modified, unpack);
    }

    /** A directory, or a link with its target as its text. */
    static Addition ofSpecial(byte[] name, Path path, byte[] text, int mode, long modified) throws IOException {
        return new Addition(name, path.toString(), null, ByteSource.of(text), mode, modified, false);
    }

    /** A name that a user chose, as it is stored. One that extracting would refuse is refused now. */
    public static byte[] checked(byte[] name) throws RefrainException {
        return Names.bytes(String.join("/", TargetDirectory.safeParts(name)));
    }

    byte[] name() {
        return name;
    }

    /** What messages call it. */
    String origin() {
        return origin;
    }

    boolean isFasta() {
        return fasta;
    }

    boolean isEmpty() {
        return empty;
    }

    MemberEntry entry(long length) {
        return new MemberEntry(name, length, mode, modified);
    }

    /** The content as a stream whose reads fill their array unless it ends, and fail only as {@link Unreadable}. */
    Reader read() throws Unreadable {
        try {
            return new Reader(open());
        } catch (IOException e) {
            throw new Unreadable(this, e);
        }
    }

    final class Reader implements AutoCloseable {
        private final InputStream in;

        private Reader(InputStream in) {
            this.in = in;
        }

        int fill(byte[] buffer) throws Unreadable {
            try {
                return in.readNBytes(buffer, 0, buffer.length);
            } catch (IOException e) {
                throw new Unreadable(Addition.this, e);
            }
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    private InputStream open() throws IOException {
        return packed ? new GzipInput(openStored()) : openStored();
    }

    private InputStream openStored() throws IOException {
        return file != null ? Files.newInputStream(file) : content.range(0, content.size());
    }

    private static byte[] start(InputStream in) throws IOException {
        try (in) {
            return in.readNBytes(FastaStart.BYTES);
        }
    }

    private static byte[] unpackedName(byte[] name) {
        String key = Names.key(name);
        for (String[] suffix : PACKED_SUFFIXES) {
            if (key.endsWith(suffix[0])) {
                String stem = key.substring(0, key.length() - suffix[0].length()) + suffix[1];
                // Not if the suffix was all of the last part, or left a dot or two.
                return stem.equals(Names.key(Names.ofPath(Names.bytes(stem)))) && !stem.isEmpty()
                        ? Names.bytes(stem)
                        : name;
            }
        }
        return name;
    }
}
