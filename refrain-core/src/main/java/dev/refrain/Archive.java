package dev.refrain;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.container.format.Verifier;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An archive of any scheme, open for random access. Opening reads only its index; the rest is loaded and verified when
 * it is needed, into a cache within {@link Options#memory()}. Concatenated archives open as one. Thread-safe.
 *
 * <p>Any method may throw {@link NotAnArchiveException}, {@link CorruptArchiveException},
 * {@link UnsupportedVersionException} or {@link LimitExceededException} where it declares {@link IOException}.
 */
public final class Archive implements Closeable {
    private final ArchiveReader reader;
    private final Text text;

    private Archive(ByteSource source, Options options) throws IOException {
        this.reader = ArchiveReader.open(source, options.budget());
        this.text = new Text(reader.text(), reader.budget());
    }

    /**
     * Opens a file with the default options.
     *
     * @param path the file
     * @return the archive, which the caller closes
     * @throws IOException if the index cannot be read
     */
    public static Archive open(Path path) throws IOException {
        return open(path, Options.defaults());
    }

    /**
     * Opens a file.
     *
     * @param path the file
     * @param options the limits on memory and threads
     * @return the archive, which the caller closes
     * @throws IOException if the index cannot be read
     */
    public static Archive open(Path path, Options options) throws IOException {
        return new Archive(ByteSource.open(path), options);
    }

    /**
     * Opens the whole content of a channel, and takes the channel over: it is closed with the archive, or on failure.
     *
     * @param channel a blocking channel
     * @param options the limits on memory and threads
     * @return the archive, which the caller closes
     * @throws IOException if the index cannot be read
     */
    public static Archive open(SeekableByteChannel channel, Options options) throws IOException {
        return new Archive(ByteSource.of(channel), options);
    }

    /**
     * Opens an archive that is kept anywhere, and takes its source over: that is closed with the archive, or on failure.
     *
     * @param source the archive's bytes
     * @param options the limits on memory and threads
     * @return the archive, which the caller closes
     * @throws IOException if the index cannot be read
     */
    public static Archive open(ArchiveSource source, Options options) throws IOException {
        return new Archive(ByteSource.of(source), options);
    }

    /**
     * Opens an archive in memory with the default options.
     *
     * @param bytes the archive, which is not copied and must not change
     * @return the archive
     * @throws IOException if the index cannot be read
     */
    public static Archive open(byte[] bytes) throws IOException {
        return open(bytes, Options.defaults());
    }

    /**
     * Opens an archive in memory.
     *
     * @param bytes the archive, which is not copied and must not change
     * @param options the limits on memory and threads
     * @return the archive
     * @throws IOException if the index cannot be read
     */
    public static Archive open(byte[] bytes, Options options) throws IOException {
        return new Archive(ByteSource.of(bytes), options);
    }

    /** {@return the whole text: the members' texts in order} */
    public Text text() {
        return text;
    }

    /**
     * Finds one member's text, without reading it. That of a link is its target, and a directory's is empty.
     *
     * @param member one of this archive's {@link #members()}
     * @return its range of {@link #text()}
     * @throws IndexOutOfBoundsException if the member lies past the end, as one of another archive may
     */
    public Text text(Member member) {
        return text.slice(member.offset(), member.offset() + member.length());
    }

    /**
     * Reads the list of members.
     *
     * @return the members in the order of their texts
     * @throws IOException if the list is damaged
     */
    public List<Member> members() throws IOException {
        List<Member> members = new ArrayList<>();
        long offset = 0;
        for (MemberEntry entry : reader.members()) {
            members.add(new Member(entry, offset));
            offset += entry.length();
        }
        return List.copyOf(members);
    }

    /** {@return the stretches in which the text is stored, in order} They are known from the index. */
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        for (int index = 0; index < reader.volumeCount(); index++) {
            long offset = reader.volumeOffset(index);
            long length = reader.volumeOffset(index + 1) - offset;
            blocks.add(new Block(offset, length, reader.volumeStart(index), reader.volumeBytes(index)));
        }
        return List.copyOf(blocks);
    }

    /**
     * Finds how the text is stored.
     *
     * @return one of {@link Options#schemes()}, {@code grammar} for an imported grammar, {@code edited} for a classic
     *     scheme's archive after an edit, or {@code mixed}
     * @throws IOException if a volume's header cannot be read
     */
    public String scheme() throws IOException {
        return reader.scheme();
    }

    /**
     * Finds the size in the scheme's own measure, which {@code refrain info} calls {@code size}.
     *
     * @return the number of runs, factors, phrases or rules
     * @throws IOException if a volume's header cannot be read
     */
    public long schemeSize() throws IOException {
        return reader.size();
    }

    /**
     * Finds the archive's own length.
     *
     * @return the bytes stored
     * @throws IOException if the file cannot be read
     */
    public long archiveBytes() throws IOException {
        return reader.archiveBytes();
    }

    /**
     * Checks every stored byte and the checksum of the text, in time that follows the archive's size however long the
     * text is.
     *
     * @throws IOException at the first fault
     */
    public void verify() throws IOException {
        for (int index = 0; index < reader.volumeCount(); index++) {
            Verifier.verify(reader.volume(index), reader.budget());
        }
        reader.verifyIndex();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    ArchiveReader reader() {
        return reader;
    }
}
