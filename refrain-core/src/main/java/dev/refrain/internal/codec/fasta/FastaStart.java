package dev.refrain.internal.codec.fasta;

/** Tells from the start of a file whether the FASTA model is for it. */
public final class FastaStart {
    /** How much of the start is worth reading. */
    public static final int BYTES = 1 << 14;

    private FastaStart() {}

    public static boolean matches(byte[] start) {
        return FastaSniffer.hasHeader(start, start.length)
                && (FastaSniffer.isNucleotides(start, start.length) || FastaSniffer.isProtein(start, start.length));
    }
}
