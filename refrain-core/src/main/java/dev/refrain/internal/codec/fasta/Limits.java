package dev.refrain.internal.codec.fasta;

/** The format's caps. They keep the memory that reading needs within the default budget. */
final class Limits {
    static final long VOLUME_TEXT = 1L << 34;
    static final int REACH = 1 << 29;
    static final int SECTION_TEXT = 1 << 28;
    static final int SECTION_ENTRIES = 1 << 18;
    static final int SECTION_NOTES = 1 << 19;
    static final int SECTION_TOGGLES = 1 << 18;
    static final int PAGE_PIECES = 1 << 17;
    static final int PAGE_BASES = 1 << 20;

    private Limits() {}
}
