package dev.refrain;

/**
 * A stretch of an archive's text that is stored, verified and decoded as one. Work that is shared out at the borders of
 * blocks decodes no block twice, unless one repeats earlier text, which is then read too. The format, the command line
 * and the messages of exceptions call a block a <em>volume</em>. Immutable.
 *
 * @see Archive#blocks()
 */
public final class Block {
    private final long offset;
    private final long length;
    private final long archiveOffset;
    private final long archiveBytes;

    Block(long offset, long length, long archiveOffset, long archiveBytes) {
        this.offset = offset;
        this.length = length;
        this.archiveOffset = archiveOffset;
        this.archiveBytes = archiveBytes;
    }

    /** {@return where the block starts in the archive's text, from 0} */
    public long offset() {
        return offset;
    }

    /** {@return the bytes of text, which may be 0} */
    public long length() {
        return length;
    }

    /** {@return where the block starts in the archive's file, from 0} */
    public long archiveOffset() {
        return archiveOffset;
    }

    /** {@return the bytes that the block takes in the archive's file} */
    public long archiveBytes() {
        return archiveBytes;
    }

    @Override
    public String toString() {
        return length + " bytes at " + offset + ", stored in " + archiveBytes + " at " + archiveOffset;
    }
}
