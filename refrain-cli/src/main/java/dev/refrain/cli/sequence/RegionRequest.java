package dev.refrain.cli.sequence;

import org.jspecify.annotations.Nullable;

/**
 * One thing for {@code cat} to print from FASTA. Strings hold bytes, as ISO 8859-1.
 *
 * @param source where it was written, as the start of a message; empty for the command line
 * @param text a region as samtools takes it, or else the name in a line of BED
 * @param bed the rest of that line
 */
record RegionRequest(String source, String text, @Nullable Bed bed) {
    /**
     * The columns of a line of BED.
     *
     * @param start the first residue, from 0
     * @param end one past the last
     * @param strand {@code +}, {@code -}, {@code .} or nothing
     * @param member the seventh column if it is the last, which is where {@code find} puts the member; or nothing
     */
    record Bed(long start, long end, String strand, String member) {}
}
