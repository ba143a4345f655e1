package dev.refrain.internal.codec.fasta.write;

/**
 * What a level spends.
 *
 * @param seedLength the symbols in a seed, at most 31
 * @param seedSpacing one seed in this many, a power of two, is indexed
 * @param ways the places remembered for the seeds of one bucket, a power of two
 * @param matchQuota the matches that a chunk may gather before only uncovered stretches get more
 * @param genePasses the rounds spent on finding reading frames in new bases
 */
public record AlignmentEffort(int seedLength, int seedSpacing, int ways, int matchQuota, int genePasses) {
    public static AlignmentEffort of(int level) {
        return switch (level) {
            case 1 -> new AlignmentEffort(24, 16, 1, 60, 0);
            case 2 -> new AlignmentEffort(22, 8, 2, 200, 0);
            case 3 -> new AlignmentEffort(22, 8, 4, 300, 1);
            case 4, 5 -> new AlignmentEffort(20, 4, 4, 500, 1);
            case 6 -> new AlignmentEffort(18, 4, 4, 1_000, 2);
            case 7 -> new AlignmentEffort(18, 2, 8, 3_000, 3);
            case 8 -> new AlignmentEffort(16, 2, 16, 8_000, 4);
            default -> new AlignmentEffort(16, 1, 32, 20_000, 6);
        };
    }
}
