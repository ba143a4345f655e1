package dev.refrain.internal.codec.fasta.part;

/** The format's caps. They keep the memory that reading needs within the default budget. */
public final class FastaLimits {
    public static final long VOLUME_TEXT = 1L << 34;
    public static final int REACH = 1 << 29;
    public static final int SECTION_TEXT = 1 << 28;
    public static final int SECTION_ENTRIES = 1 << 18;
    public static final int SECTION_NOTES = 1 << 19;
    public static final int SECTION_TOGGLES = 1 << 18;
    public static final int PAGE_PIECES = 1 << 17;
    public static final int PAGE_BASES = 1 << 20;

    public static final int SOURCES = 1 << 20;

    /**
     * The far copies that are followed in a row; one more gives N. So no read slows down however long a chain of samples
     * grows, and an encoder that sees N there finds an older source instead.
     */
    public static final int HOPS = 4;

    private FastaLimits() {}
}
