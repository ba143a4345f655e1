package dev.refrain;

/**
 * Where one volume of an archive lies, in the text and in the file. A <em>volume</em> is a stretch of the text that is
 * stored, verified and decoded as one. Work that is shared out at the borders of volumes decodes none twice, unless
 * one repeats earlier text, which is then read too. Immutable.
 *
 * @see Archive#volumes()
 */
public final class VolumeInfo {
    private final long offset;
    private final long length;
    private final long archiveOffset;
    private final long archiveBytes;

    VolumeInfo(long offset, long length, long archiveOffset, long archiveBytes) {
        this.offset = offset;
        this.length = length;
        this.archiveOffset = archiveOffset;
        this.archiveBytes = archiveBytes;
    }

    /** {@return where the volume starts in the archive's text, from 0} */
    public long offset() {
        return offset;
    }

    /** {@return the bytes of text, which may be 0} */
    public long length() {
        return length;
    }

    /** {@return where the volume starts in the archive's file, from 0} */
    public long archiveOffset() {
        return archiveOffset;
    }

    /** {@return the bytes that the volume takes in the archive's file} */
    public long archiveBytes() {
        return archiveBytes;
    }

    @Override
    public String toString() {
        return length + " bytes at " + offset + ", stored in " + archiveBytes + " at " + archiveOffset;
    }
}
