package dev.refrain.internal.job.collection;

/** One stretch of an archive's next version, and where it comes from. */
sealed interface Step {
    /**
     * An old volume as it is stored.
     *
     * @param verified whether it copies from text that is encoded again, and so is to be decoded before the old goes
     */
    record Copy(int volume, boolean verified) implements Step {}

    /** An old volume that the encoder takes over if it can, to go on with the insertion that follows; else a copy. */
    record Resume(int volume, boolean verified) implements Step {}

    /** New text. It moves the addresses of all that follows. */
    record Insert(Insertion insertion) implements Step {}

    /** The addresses of all that follows move, since the text before has outgrown its own. */
    record Shift() implements Step {}

    /** A range of an old volume's text that is encoded again. Positions are in the archive's text. */
    final class Encode implements Step {
        final int volume;
        final long from;
        final long to;

        /** Whether it takes up where the step before it, also one of these, ends in the old addresses. */
        boolean adjoins;

        /** Whether it must keep its addresses, since a volume that is copied reads them. */
        boolean pinned;

        Encode(int volume, long from, long to) {
            this.volume = volume;
            this.from = from;
            this.to = to;
        }
    }
}
