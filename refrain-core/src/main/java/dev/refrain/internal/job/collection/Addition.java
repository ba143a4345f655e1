package dev.refrain.internal.job.collection;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.Unpacker;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.FastaSniffer;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member that is to be added, and of whose content the start has been seen. A file or an array can be read any number
 * of times, and a stream once.
 */
public final class Addition {
    /** A failure that is one addition's, as opposed to one of the archive. */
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

    /** A stream that ends within this is read before the archive is locked, so its source may be another writer. */
    private static final int HELD_BYTES = 4 << 20;

    private static final int COMPARED_BYTES = 1 << 16;
    private static final int START_BYTES = FastaSniffer.START_BYTES;

    private final String origin;
    private final @Nullable Path file;
    private final byte[] bytes;
    private final @Nullable Unpacker format;
    private final boolean unpacks;
    private final boolean fasta;
    private final boolean empty;
    private final MemberEntry entry;

    /** A stream's content, unpacked, as far as it has not been taken. */
    private @Nullable InputStream stream;

    /** The content is that of {@code file} if there is one, and otherwise {@code bytes} and then any {@code rest}. */
    private Addition(
            MemberEntry entry,
            String origin,
            @Nullable Path file,
            byte[] bytes,
            @Nullable InputStream rest,
            Unpacking unpacking)
            throws IOException {
        this.origin = origin;
        this.file = file;
        this.bytes = bytes;
        byte[] start = start(openStored());
        format = unpacking.formatOf(start);
        unpacks = format != null && unpacking.unpacks();
        if (rest != null) {
            InputStream content = unpacked(new SequenceInputStream(openStored(), rest));
            start = content.readNBytes(START_BYTES);
            stream = new SequenceInputStream(new ByteArrayInputStream(start), content);
        } else if (unpacks) {
            start = start(unpacked(openStored()));
        }
        fasta = FastaSniffer.beginsFile(start);
        empty = start.length == 0;
        this.entry = format != null && unpacks ? entry.withName(Unpacking.unpackedName(format, entry.name())) : entry;
        withinLimit(name());
    }

    /** Content that is no file's, under a name that a user chose. It is dated now. */
    public static Addition of(byte[] name, byte[] content, Unpacking unpacking) throws IOException {
        return new Addition(datedNow(name), Names.shown(name), null, content, null, unpacking);
    }

    /** The same for a stream, which is left open. */
    public static Addition of(byte[] name, InputStream content, Unpacking unpacking) throws IOException {
        MemberEntry entry = datedNow(name);
        InputStream borrowed = new Borrowed(content);
        byte[] held = borrowed.readNBytes(HELD_BYTES);
        return new Addition(
                entry, Names.shown(name), null, held, held.length < HELD_BYTES ? null : borrowed, unpacking);
    }

    static Addition ofFile(MemberEntry entry, Path file, Unpacking unpacking) throws IOException {
        return new Addition(entry, file.toString(), file, new byte[0], null, unpacking);
    }

    /** A directory, or a link with its target as its text. */
    static Addition ofSpecial(MemberEntry entry, Path path, byte[] text) throws IOException {
        return new Addition(entry, path.toString(), null, text, null, Unpacking.NONE);
    }

    /** A name that a user chose, as it is stored. One that extracting would refuse is refused now. */
    public static byte[] checked(byte[] name) throws RefrainException {
        List<String> parts;
        try {
            parts = TargetDirectory.safeParts(name);
        } catch (RefrainException e) {
            throw new RefrainException("'" + Names.shown(name) + "': " + e.getMessage());
        }
        return withinLimit(Names.bytes(String.join("/", parts)));
    }

    static byte[] withinLimit(byte[] name) throws LimitExceededException {
        if (name.length > MemberEntry.MAX_NAME_BYTES) {
            throw new LimitExceededException("a member's name has at most " + MemberEntry.MAX_NAME_BYTES + " bytes");
        }
        return name;
    }

    byte[] name() {
        return entry.name();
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

    /** Whether it can be read again after it has been read. */
    boolean isRepeatable() {
        return stream == null;
    }

    /** The format of a packed file that is stored as it is; null for any other. */
    @Nullable
    Unpacker leftPacked() {
        return unpacks ? null : format;
    }

    /** All but its length. */
    MemberEntry entry() {
        return entry;
    }

    /** The content as a stream whose reads fill their array unless it ends, and fail only as {@link Unreadable}. */
    Reader read() throws Unreadable {
        try {
            return new Reader(stream != null ? stream : unpacked(openStored()));
        } catch (IOException e) {
            throw new Unreadable(this, e);
        }
    }

    /** Whether the content is this text. It can be read from its start afterwards, even if it is a stream's. */
    boolean hasText(Grammar text) throws IOException {
        byte[] given = new byte[(int) Math.min(COMPARED_BYTES, text.length() + 1)];
        try (Reader reader = read()) {
            for (long same = 0; ; same += given.length) {
                Budget.checkInterrupt();
                int count = reader.fill(given);
                if (!holds(text, same, given, count) || (count < given.length && same + count < text.length())) {
                    // What a stream has given so far is in the archive, so it need not be kept anywhere else.
                    reader.giveBack(new SequenceInputStream(
                            new GrammarInput(text.slice(0, same)), new ByteArrayInputStream(given, 0, count)));
                    return false;
                }
                if (count < given.length) {
                    return true;
                }
            }
        }
    }

    private static boolean holds(Grammar text, long position, byte[] given, int count) throws IOException {
        if (count > text.length() - position) {
            return false;
        }
        byte[] stored = new byte[count];
        try {
            text.read(position, stored, 0, count);
        } catch (CorruptArchiveException e) {
            // Replacing every member of a damaged volume mends the archive; with any left, encoding it again fails.
            return false;
        }
        return Arrays.equals(given, 0, count, stored, 0, count);
    }

    final class Reader implements AutoCloseable {
        private final InputStream in;
        private boolean givenBack;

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

        /** Lets a stream be read from its start again, given another source of all that has been taken from it. */
        private void giveBack(InputStream taken) {
            if (stream != null) {
                stream = new SequenceInputStream(taken, in);
                givenBack = true;
            }
        }

        @Override
        public void close() throws IOException {
            if (!givenBack) {
                in.close();
            }
        }
    }

    private InputStream unpacked(InputStream stored) throws IOException {
        try {
            return format != null && unpacks ? format.open(stored) : stored;
        } catch (IOException | RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    private InputStream openStored() throws IOException {
        return file != null ? Files.newInputStream(file) : new ByteArrayInputStream(bytes);
    }

    private static byte[] start(InputStream in) throws IOException {
        try (in) {
            return in.readNBytes(START_BYTES);
        }
    }

    private static MemberEntry datedNow(byte[] name) throws RefrainException {
        return new MemberEntry(checked(name), 0, Modes.PLAIN_FILE, System.currentTimeMillis() / 1000);
    }

    /** A caller's stream, which is only read: some seek in their other methods, and that fails on a pipe. */
    private static final class Borrowed extends InputStream {
        private final InputStream in;

        Borrowed(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return in.read(target, offset, length);
        }
    }
}
