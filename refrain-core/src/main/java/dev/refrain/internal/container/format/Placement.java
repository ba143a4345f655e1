package dev.refrain.internal.container.format;

/**
 * Where a volume lies in its archive. All but {@code start} are in the volume's header too, so that it can be put in
 * its place when the index is lost.
 *
 * @param start its first byte, counted from the archive's first
 * @param offset where its text starts in the archive's
 * @param address that of its first stored byte
 * @param span its addresses: its length of text unless it has been edited, and 0 in version 1
 */
record Placement(long start, int storedLength, long offset, long length, long address, long span) {
    /** What the first volume follows. */
    static final Placement ORIGIN = new Placement(ArchiveFormat.START_BYTES, 0, 0, 0, 0, 0);

    long end() {
        return start + storedLength;
    }

    long textEnd() {
        return offset + length;
    }

    long addressEnd() {
        return address + span;
    }

    /** As {@code equals}, which for a record costs a short command tens of milliseconds to link. */
    boolean isSameAs(Placement other) {
        return start == other.start
                && storedLength == other.storedLength
                && offset == other.offset
                && length == other.length
                && address == other.address
                && span == other.span;
    }
}
