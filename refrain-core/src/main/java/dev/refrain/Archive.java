package dev.refrain;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.job.report.StorageReport;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

    private final Options options;
    private final @Nullable Path file;

    private Archive(ByteSource source, Options options) throws IOException {
        this(ArchiveReader.open(source, options.budget()), options, null);
    }

    private Archive(ArchiveReader reader, Options options, @Nullable Path file) {
        this.reader = reader;
        this.options = options;
        this.file = file;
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
        return new Archive(ArchiveReader.open(path, options.budget()), options, path);
    }

    /**
     * Opens as much of a file as is whole. Where a file breaks off, as when its writer was killed or is still at work,
     * that is the archives and volumes before the break. Ask {@link #damage()} whether the text is all of the file's.
     * Text whose members' names were stored after the break is one member without a name.
     *
     * @param path the file
     * @param options the limits on memory and threads
     * @return the archive, which the caller closes
     * @throws IOException if nothing of the file is whole
     */
    public static Archive openIntact(Path path, Options options) throws IOException {
        return new Archive(ArchiveReader.openIntact(ByteSource.open(path), options.budget()), options, path);
    }

    /**
     * Opens as much of an archive as is whole, as {@link #openIntact(Path, Options)} does, and takes its source over.
     *
     * @param source the archive's bytes
     * @param options the limits on memory and threads
     * @return the archive, which the caller closes
     * @throws IOException if nothing of it is whole
     */
    public static Archive openIntact(ArchiveSource source, Options options) throws IOException {
        return new Archive(ArchiveReader.openIntact(ByteSource.of(source), options.budget()), options, null);
    }

    /** {@return why the text ends before the file does} Only {@code openIntact} opens such a file. */
    public Optional<CorruptArchiveException> damage() {
        return Optional.ofNullable(reader.damage());
    }

    /**
     * Decompresses the whole text, verifying it. This is quicker than reading a {@link Text}, and unlike a {@link
     * RefrainInputStream} it needs no temporary file.
     *
     * @return the text, whose {@link InputStream#transferTo} is the quickest way to get it; closing it leaves the
     *     archive open
     * @throws LimitExceededException if the text is longer than {@link Options#maxOutput()}
     */
    public InputStream newInputStream() throws LimitExceededException {
        requireExpandable();
        return new RefrainInputStream(reader.volumes(), options);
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
        return new Archive(ByteSource.of(channel, options.threads() > 1), options);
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
     * @throws IllegalArgumentException if it is otherwise a member of another archive
     */
    public Text text(Member member) {
        Text range = text.slice(member.offset(), member.offset() + member.length());
        member.requireIn(this, file);
        return range;
    }

    /**
     * Reads the list of members as it is stored. The one member of a compressed stream has an empty name here, and
     * {@link Members} gives it the name that the command line shows.
     *
     * @return the members in the order of their texts
     * @throws IOException if the list is damaged
     */
    public List<Member> members() throws IOException {
        return Members.stored(this, file);
    }

    /**
     * Finds a member as {@link Members#find} does. Each call reads the list of members, so for many use that class.
     *
     * @param name the name
     * @return the member, if there is one of that name
     * @throws IOException if the list of members is damaged
     */
    public Optional<Member> member(String name) throws IOException {
        return Members.of(this, file).find(name);
    }

    /** {@return the volumes in which the text is stored, in order} They are known from the index, so nothing is read. */
    public List<VolumeInfo> volumes() {
        List<VolumeInfo> volumes = new ArrayList<>();
        for (int index = 0; index < reader.volumeCount(); index++) {
            long offset = reader.volumeOffset(index);
            long length = reader.volumeOffset(index + 1) - offset;
            volumes.add(new VolumeInfo(offset, length, reader.volumeStart(index), reader.volumeBytes(index)));
        }
        return List.copyOf(volumes);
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
     * Finds which kinds of volume hold the text. Later releases may have other kinds.
     *
     * @return the bytes of text under each kind's name, such as {@code records}, {@code phrases} or {@code sequences}
     * @throws IOException if a volume's header cannot be read
     */
    public Map<String, Long> textBytesByKind() throws IOException {
        return Collections.unmodifiableMap(StorageReport.textByKind(reader));
    }

    /**
     * Finds what the archive's bytes are spent on, which may mean decoding it. The names are for people to read.
     *
     * @return bytes under such names as {@code copies} or {@code filters}, which add up to {@link #archiveBytes()}
     * @throws IOException if the archive cannot be read
     */
    public Map<String, Long> archiveBytesByUse() throws IOException {
        return Collections.unmodifiableMap(StorageReport.bytesByUse(reader));
    }

    /** {@return the share of recovery data that the archive is kept with, in percent; 0 if it has none} */
    public int parity() {
        return reader.parity();
    }

    /** {@return the CRC-32C of the whole text, as the index gives it} */
    public int checksum() {
        return reader.checksum();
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
        reader.verify();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    void requireExpandable() throws LimitExceededException {
        TextDecoder.requireWithin(reader.length(), options.maxOutput());
    }

    ArchiveReader reader() {
        return reader;
    }
}
