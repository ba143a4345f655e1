package dev.refrain;

import dev.refrain.internal.job.sequence.Contig;
import dev.refrain.internal.job.sequence.ResidueLines;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One record of a FASTA text, as {@link Sequences} finds it. Its residues are read when they are asked for.
 * Thread-safe, and usable for as long as its archive is open.
 */
public final class Sequence {
    private final String name;
    private final Contig contig;
    private final @Nullable Member member;

    Sequence(String name, Contig contig, @Nullable Member member) {
        this.name = name;
        this.contig = contig;
        this.member = member;
    }

    /** {@return the first word of the header} */
    public String name() {
        return name;
    }

    /** {@return the number of residues} */
    public long length() {
        return contig.length();
    }

    /** {@return the member that holds the sequence} There is none if a lone {@link Text} was read. */
    public Optional<Member> member() {
        return Optional.ofNullable(member);
    }

    /**
     * Writes residues as they are spelled in the text, in lines that each end with LF. An empty range gives no line.
     *
     * @param start the first residue, from 0
     * @param end one past the last
     * @param width the residues on a line, or 0 for all on one
     * @param out where to write; it is not closed
     * @throws IOException if the text cannot be read, or from {@code out}
     * @throws IndexOutOfBoundsException if the range is not within the sequence
     * @throws IllegalArgumentException if the width is negative
     */
    public void write(long start, long end, int width, OutputStream out) throws IOException {
        ResidueLines lines = lines(start, end, width, out);
        contig.copy(start, end, lines);
        lines.finish();
    }

    /**
     * Writes the other strand of a range, as {@link #write} writes this one. Case is kept, IUPAC codes are complemented,
     * U pairs with A, and any other residue stays as it is.
     *
     * @param start the first residue on the forward strand, from 0
     * @param end one past the last
     * @param width the residues on a line, or 0 for all on one
     * @param out where to write; it is not closed
     * @throws IOException if the text cannot be read, or from {@code out}
     * @throws IndexOutOfBoundsException if the range is not within the sequence
     * @throws IllegalArgumentException if the width is negative
     */
    public void writeReverseComplement(long start, long end, int width, OutputStream out) throws IOException {
        ResidueLines lines = lines(start, end, width, out);
        contig.copyReversed(start, end, lines);
        lines.finish();
    }

    @Override
    public String toString() {
        return name + " (" + length() + " residues)";
    }

    private ResidueLines lines(long start, long end, int width, OutputStream out) {
        Objects.checkFromToIndex(start, end, length());
        if (width < 0) {
            throw new IllegalArgumentException("a line's width cannot be negative: " + width);
        }
        return new ResidueLines(out, width);
    }
}
