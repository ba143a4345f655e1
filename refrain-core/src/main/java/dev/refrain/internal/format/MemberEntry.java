package dev.refrain.internal.format;

/**
 * A member as the index lists it. Its text follows that of the member before it.
 *
 * @param name at most {@link #MAX_NAME_BYTES} bytes that must not change; empty for the one member that compressing a
 *     stream makes, which has no mode or time either
 * @param mode the 16 bits of a POSIX {@code st_mode}: file type and permissions
 * @param modified seconds since 1970, less than 2^54 either way
 */
@SuppressWarnings("ArrayRecordComponent") // Names are any bytes; entries are never compared whole.
public record MemberEntry(byte[] name, long length, int mode, long modified) {
    public static final int MAX_NAME_BYTES = 65_535;

    static final int MAX_MODE = 0xFFFF;
    static final long TIME_LIMIT = 1L << 54;

    public MemberEntry {
        if (name.length > MAX_NAME_BYTES || length < 0 || mode < 0 || mode > MAX_MODE || !isTime(modified)) {
            throw new IllegalArgumentException("a member's name, length, mode or time is out of range");
        }
    }

    public static MemberEntry unnamed(long length) {
        return new MemberEntry(new byte[0], length, 0, 0);
    }

    public boolean isNamed() {
        return name.length > 0;
    }

    static boolean isTime(long seconds) {
        return seconds > -TIME_LIMIT && seconds < TIME_LIMIT;
    }
}
