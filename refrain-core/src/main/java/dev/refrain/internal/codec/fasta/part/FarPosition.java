package dev.refrain.internal.codec.fasta.part;

/**
 * Numbers the symbols of earlier volumes, so that a far copy has a {@link Diagonal} like any other. Each source volume
 * has a stretch of the negative positions, twice as long as a volume can be, so that no copy runs from one into the next.
 */
public final class FarPosition {
    private static final int STRETCH_BITS = 35;

    private FarPosition() {}

    public static long of(int source, long offset) {
        return ((long) ~source << STRETCH_BITS) + offset;
    }

    /** The number of the volume that a negative position lies in. */
    public static int source(long position) {
        return (int) ~(position >> STRETCH_BITS);
    }

    /** The position in that volume's own sequence. */
    public static long offset(long position) {
        return position & ((1L << STRETCH_BITS) - 1);
    }
}
