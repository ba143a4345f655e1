package dev.refrain;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.job.collection.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One file of a collection: a range of the archive's text. An archive written by a {@link RefrainOutputStream} has
 * one member, with an empty name, and 0 for its mode and time; {@link Members} gives it a name. Immutable.
 */
public final class Member {
    /** The archive that members were listed from, without keeping it open. */
    static final class Origin {
        private final long length;
        private final int checksum;
        private final @Nullable Path file;

        Origin(ArchiveReader archive, @Nullable Path file) {
            this.length = archive.length();
            this.checksum = archive.checksum();
            this.file = file;
        }

        boolean hasText(long otherLength, int otherChecksum) {
            return length == otherLength && checksum == otherChecksum;
        }

        boolean isIn(@Nullable Path other) {
            try {
                return file != null && other != null && Files.isSameFile(file, other);
            } catch (IOException e) {
                return false;
            }
        }
    }

    private final MemberEntry entry;
    private final long offset;
    private final int index;
    private final boolean nameStored;
    private final @Nullable Origin origin;

    Member(MemberEntry entry, long offset, int index, boolean nameStored, @Nullable Origin origin) {
        this.entry = entry;
        this.offset = offset;
        this.index = index;
        this.nameStored = nameStored;
        this.origin = origin;
    }

    /**
     * Spells any bytes as a name. The methods that take a member's name take it as a string, and store it in UTF-8. To
     * reach names that are not UTF-8, they read each unpaired surrogate from U+DC80 to U+DCFF as its lower byte.
     *
     * @param bytes a name's bytes, such as {@link #nameBytes()}
     * @return the string that stands for exactly those bytes
     */
    public static String nameOf(byte[] bytes) {
        return Names.decode(bytes);
    }

    /**
     * The inverse of {@link #nameOf}.
     *
     * @param name a name
     * @return the bytes that it stands for
     */
    public static byte[] bytesOf(String name) {
        return Names.encode(name);
    }

    /**
     * {@return the name read as UTF-8} It comes from the archive: check it before using it as a path. Bytes that are
     * not UTF-8 are replaced, so to name the member in a later call use {@code nameOf(nameBytes())}.
     */
    public String name() {
        return new String(entry.name(), StandardCharsets.UTF_8);
    }

    /** {@return a copy of the name's exact bytes} */
    public byte[] nameBytes() {
        return entry.name().clone();
    }

    /** {@return whether the archive stores its name} If not, the name is empty or comes from the archive's own. */
    public boolean isNameStored() {
        return nameStored;
    }

    /** {@return where the member starts in the archive's text, from 0} */
    public long offset() {
        return offset;
    }

    /** {@return the member's length in bytes} */
    public long length() {
        return entry.length();
    }

    /** {@return the file's type and permissions, as in a POSIX <code>st_mode</code>} */
    public int mode() {
        return entry.mode();
    }

    /** {@return whether it is a regular file, as a member without a name is} */
    public boolean isFile() {
        return entry.type() == MemberEntry.FILE;
    }

    /** {@return whether it is a directory} */
    public boolean isDirectory() {
        return entry.type() == MemberEntry.DIRECTORY;
    }

    /** {@return whether it is a symbolic link, whose text is its target} */
    public boolean isLink() {
        return entry.type() == MemberEntry.LINK;
    }

    /** {@return the file's modification time, to the second} */
    public Instant modified() {
        return Instant.ofEpochSecond(entry.modified());
    }

    /** {@return the name of the file's user, or else the number; empty if the archive records no owner} */
    public Optional<String> owner() {
        MemberEntry.Owner owner = entry.owner();
        return owner == null ? Optional.empty() : Optional.of(nameOrNumber(owner.user(), owner.userId()));
    }

    /** {@return the name of the file's group, or else the number; empty if the archive records no owner} */
    public Optional<String> group() {
        MemberEntry.Owner owner = entry.owner();
        return owner == null ? Optional.empty() : Optional.of(nameOrNumber(owner.group(), owner.groupId()));
    }

    /** Members are equal if their names, offsets, lengths, modes and times are. Their texts are not compared. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Member member
                && offset == member.offset
                && length() == member.length()
                && mode() == member.mode()
                && entry.modified() == member.entry.modified()
                && Arrays.equals(entry.name(), member.entry.name());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(entry.name()) * 31 + Long.hashCode(offset);
    }

    @Override
    public String toString() {
        return name() + " (" + length() + " bytes at " + offset + ")";
    }

    private static String nameOrNumber(String name, int number) {
        return name.isEmpty() ? Integer.toUnsignedString(number) : name;
    }

    int index() {
        return index;
    }

    /** Refuses a member that is neither of this text, nor still where it was in a later version of the same file. */
    void requireIn(Archive archive, @Nullable Path file) {
        ArchiveReader reader = archive.reader();
        if (origin == null || origin.hasText(reader.length(), reader.checksum())) {
            return;
        }
        try {
            List<Member> present = origin.isIn(file) ? archive.members() : List.of();
            if (index >= present.size() || !isSameAs(present.get(index))) {
                throw foreign();
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot tell whether " + this + " is of this archive", e);
        }
    }

    /** Whether both are one member of one archive, though perhaps of two of its versions. */
    boolean isSameAs(Member other) {
        if (origin == null || other.origin == null || offset != other.offset || length() != other.length()) {
            return false;
        }
        return (origin.hasText(other.origin.length, other.origin.checksum) || origin.isIn(other.origin.file))
                && (!nameStored || !other.nameStored || Arrays.equals(entry.name(), other.entry.name()));
    }

    IllegalArgumentException foreign() {
        return new IllegalArgumentException(this + " is a member of another archive, or of an earlier version");
    }
}
