package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;

/**
 * What a level spends.
 *
 * @param alphabet what the residues are
 * @param seedLength the symbols in a seed, at most 31 bases or 12 amino acids
 * @param seedSpacing one seed in this many, a power of two, is indexed
 * @param ways the places remembered for the seeds of one bucket, a power of two
 * @param matchQuota the matches that a chunk may gather before only uncovered stretches get more
 * @param genePasses the rounds spent on finding reading frames in new bases
 */
public record AlignmentEffort(
        ResidueAlphabet alphabet, int seedLength, int seedSpacing, int ways, int matchQuota, int genePasses) {
    private static final int LEAST_PROTEIN_SEED = 6;

    public static AlignmentEffort of(int level, ResidueAlphabet alphabet) {
        AlignmentEffort bases = forBases(level);
        if (alphabet == ResidueAlphabet.DNA) {
            return bases;
        }
        // Proteins are short and differ much, so their seeds are short and close together.
        return new AlignmentEffort(
                alphabet,
                Math.max(bases.seedLength / 3, LEAST_PROTEIN_SEED),
                Math.max(bases.seedSpacing / 2, 1),
                bases.ways,
                bases.matchQuota,
                0);
    }

    boolean isDna() {
        return alphabet == ResidueAlphabet.DNA;
    }

    private static AlignmentEffort forBases(int level) {
        ResidueAlphabet dna = ResidueAlphabet.DNA;
        return switch (level) {
            case 1 -> new AlignmentEffort(dna, 24, 16, 1, 60, 0);
            case 2 -> new AlignmentEffort(dna, 22, 8, 2, 200, 0);
            case 3 -> new AlignmentEffort(dna, 22, 8, 4, 300, 1);
            case 4, 5 -> new AlignmentEffort(dna, 20, 4, 4, 500, 1);
            case 6 -> new AlignmentEffort(dna, 18, 4, 4, 1_000, 2);
            case 7 -> new AlignmentEffort(dna, 18, 2, 8, 3_000, 3);
            case 8 -> new AlignmentEffort(dna, 16, 2, 16, 8_000, 4);
            default -> new AlignmentEffort(dna, 16, 1, 32, 20_000, 6);
        };
    }
}
