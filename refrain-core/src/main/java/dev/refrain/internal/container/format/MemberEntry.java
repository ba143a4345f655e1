package dev.refrain.internal.container.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member as the index lists it. Its text follows that of the member before it.
 *
 * @param name at most {@link #MAX_NAME_BYTES} bytes that must not change; empty for the one member that compressing a
 *     stream makes, which has no mode or time either
 * @param mode the 16 bits of a POSIX {@code st_mode}: file type and permissions
 * @param modified seconds since 1970, less than 2^54 either way
 * @param owner null if none is recorded
 * @param directories entries, from the top down, for directories that the member is in. They are no members, and each
 *     is listed with only one of the members below it
 */
@SuppressWarnings("ArrayRecordComponent") // Names are any bytes; entries are never compared whole.
public record MemberEntry(
        byte[] name, long length, int mode, long modified, @Nullable Owner owner, List<MemberEntry> directories) {
    /** A file's user and group, by unsigned number and by name. A name is empty if the system has none. */
    public record Owner(int userId, String user, int groupId, String group) {}

    public static final int MAX_NAME_BYTES = 65_535;

    // The file types in a mode.
    public static final int FILE = 0100000;
    public static final int DIRECTORY = 0040000;
    public static final int LINK = 0120000;

    private static final int TYPE_BITS = 0170000;

    static final int MAX_MODE = 0xFFFF;
    static final long TIME_LIMIT = 1L << 54;

    public MemberEntry {
        if (name.length > MAX_NAME_BYTES || length < 0 || mode < 0 || mode > MAX_MODE || !isTime(modified)) {
            throw new IllegalArgumentException("a member's name, length, mode or time is out of range");
        }
    }

    public MemberEntry(byte[] name, long length, int mode, long modified) {
        this(name, length, mode, modified, null, List.of());
    }

    public MemberEntry withName(byte[] changed) {
        return new MemberEntry(changed, length, mode, modified, owner, List.of());
    }

    public MemberEntry withLength(long changed) {
        return new MemberEntry(name, changed, mode, modified, owner, directories);
    }

    public MemberEntry withTime(long changed) {
        return new MemberEntry(name, length, mode, changed, owner, directories);
    }

    public MemberEntry withDirectories(List<MemberEntry> changed) {
        return new MemberEntry(name, length, mode, modified, owner, changed);
    }

    public static MemberEntry unnamed(long length) {
        return new MemberEntry(new byte[0], length, 0, 0);
    }

    public boolean isNamed() {
        return name.length > 0;
    }

    /** The mode's file type; {@link #FILE} if it gives none. */
    public int type() {
        return (mode & TYPE_BITS) == 0 ? FILE : mode & TYPE_BITS;
    }

    /** The nearest time that an entry can hold. */
    public static long clampTime(long seconds) {
        return Math.max(1 - TIME_LIMIT, Math.min(TIME_LIMIT - 1, seconds));
    }

    static boolean isTime(long seconds) {
        return seconds > -TIME_LIMIT && seconds < TIME_LIMIT;
    }
}
