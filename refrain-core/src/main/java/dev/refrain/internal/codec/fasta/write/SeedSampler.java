package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Nucleotides;

/** Samples the seeds of a chunk. A seed and its reverse complement share a hash, which decides if they are sampled. */
final class SeedSampler {
    private static final int LETTER_BITS = 5;

    private final byte[] chunk;
    private final boolean stranded;
    private final int length;
    private final int sampleMask;

    /** For each seed sampled, its key for the {@link SeedIndex} above its start. */
    private final long[] sampled = new long[SequenceEncoder.CHUNK];

    SeedSampler(byte[] chunk, AlignmentEffort effort) {
        this.chunk = chunk;
        this.stranded = effort.isDna();
        this.length = effort.seedLength();
        this.sampleMask = effort.seedSpacing() - 1;
    }

    /** Samples the seeds that start from {@code from} to before {@code to}, and returns how many there are. */
    int sample(int from, int to) {
        return stranded ? sampleBases(from, to) : sampleAminoAcids(from, to);
    }

    private int sampleAminoAcids(int from, int to) {
        long mask = -1L >>> (Long.SIZE - LETTER_BITS * length);
        long word = 0;
        int count = 0;
        for (int at = from < to ? from - length + 1 : to; at < to; at++) {
            word = (word << LETTER_BITS | (chunk[at + length - 1] & ((1 << LETTER_BITS) - 1))) & mask;
            long hash = word * 0x9E3779B97F4A7C15L;
            sampled[count] = (hash >>> 26 & -2) << 32 | at;
            count += ((((int) (hash >>> 58) & sampleMask) - 1) & (from - 1 - at)) >>> 31;
        }
        return count;
    }

    private int sampleBases(int from, int to) {
        int topShift = 2 * length - 2;
        long mask = -1L >>> (Long.SIZE - 2 * length);
        long forward = 0;
        long backward = 0;
        int count = 0;
        for (int at = from < to ? from - length + 1 : to; at < to; at++) {
            long code = Nucleotides.code(chunk[at + length - 1]);
            forward = (forward << 2 | code) & mask;
            backward = backward >>> 2 | (code ^ Nucleotides.COMPLEMENT_CODE) << topShift;
            // Branches here would be unpredictable, so every seed is stored and only the sampled ones are kept.
            long difference = forward - backward;
            long hash = (backward + (difference & difference >> 63) + 1) * 0x9E3779B97F4A7C15L;
            long key = (hash >>> 26 & -2) | ~difference >>> 63;
            sampled[count] = key << 32 | at;
            count += ((((int) (hash >>> 58) & sampleMask) - 1) & (from - 1 - at)) >>> 31;
        }
        return count;
    }

    int key(int seed) {
        return (int) (sampled[seed] >>> 32);
    }

    int start(int seed) {
        return (int) sampled[seed];
    }
}
