package dev.refrain;

import dev.refrain.internal.container.format.MemberEntry;
import java.nio.charset.StandardCharsets;
import java.time.Instant;

/**
 * One file of a collection: a range of the archive's text. An archive written by a {@link RefrainOutputStream} has
 * one member, with an empty name, and 0 for its mode and time. Immutable.
 */
public final class Member {
    private final MemberEntry entry;
    private final long offset;

    Member(MemberEntry entry, long offset) {
        this.entry = entry;
        this.offset = offset;
    }

    /** {@return the name read as UTF-8} It comes from the archive: check it before using it as a path. */
    public String name() {
        return new String(entry.name(), StandardCharsets.UTF_8);
    }

    /** {@return a copy of the name's exact bytes} */
    public byte[] nameBytes() {
        return entry.name().clone();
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

    @Override
    public String toString() {
        return name() + " (" + length() + " bytes at " + offset + ")";
    }
}
