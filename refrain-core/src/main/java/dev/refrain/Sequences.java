package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.job.sequence.Contig;
import dev.refrain.internal.job.sequence.ContigIndex;
import dev.refrain.internal.job.sequence.MotifSearch;
import dev.refrain.internal.job.sequence.Region;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text read as FASTA: names, lengths, regions and motifs, for nucleotides or protein and under any scheme.
 * Thread-safe, and usable for as long as its archive is open.
 *
 * <p>The first call that needs names builds an index in memory. Where the text is stored by the FASTA model, that
 * decodes only headers and line lengths; elsewhere it scans the text once. Methods throw a {@link RefrainException} if
 * the text is not FASTA. Names are read as UTF-8. Of several sequences with one name, the name means the first.
 */
public final class Sequences {
    private static final int MAX_READ = 1 << 30;

    private final List<Grammar> texts;
    private final Budget budget;
    private @Nullable ContigIndex index;

    /**
     * One sequence.
     *
     * @param name the first word of its header
     * @param length its number of residues
     */
    public record Entry(String name, long length) {}

    /**
     * One occurrence of a motif, in the coordinates of BED.
     *
     * @param name the sequence's name
     * @param start the first residue on the forward strand, from 0
     * @param end one past the last
     * @param reverse whether it is the reverse strand that reads as the motif
     */
    public record Hit(String name, long start, long end, boolean reverse) {}

    /** Takes the hits of a motif, by sequence and then by start. */
    @FunctionalInterface
    public interface HitHandler {
        /**
         * Takes one hit.
         *
         * @param hit the hit
         * @return whether the search is to go on
         * @throws IOException to end the search with it
         */
        boolean accept(Hit hit) throws IOException;
    }

    private Sequences(List<Grammar> texts, Budget budget) {
        this.texts = texts;
        this.budget = budget;
    }

    /**
     * Reads one text as FASTA.
     *
     * @param text the text
     * @return its sequences
     */
    public static Sequences of(Text text) {
        return new Sequences(List.of(text.grammar()), text.budget());
    }

    /**
     * Reads every member of an archive as FASTA. A sequence ends with its member, and members that are not FASTA are
     * passed over.
     *
     * @param archive the archive
     * @return the sequences of all its members, in order
     * @throws IOException if the members cannot be read
     */
    public static Sequences of(Archive archive) throws IOException {
        List<Grammar> texts = new ArrayList<>();
        for (Member member : archive.members()) {
            texts.add(archive.text(member).grammar());
        }
        return new Sequences(texts, archive.text().budget());
    }

    /**
     * Lists the sequences.
     *
     * @return every sequence, in the order of the text
     * @throws IOException if the text cannot be read as FASTA
     */
    public List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Contig contig : index().contigs()) {
            entries.add(new Entry(decoded(contig.name()), contig.length()));
        }
        return List.copyOf(entries);
    }

    /**
     * Reads residues as they are spelled in the text, without line ends.
     *
     * @param name the sequence's name
     * @param start the first residue, from 0
     * @param end one past the last, at most 2<sup>30</sup> after {@code start}
     * @return the residues in ASCII
     * @throws IOException if no sequence has the name, or the text cannot be read as FASTA
     * @throws IndexOutOfBoundsException if the range is not within the sequence
     */
    public byte[] read(String name, long start, long end) throws IOException {
        Contig contig = index().get(encoded(name));
        Objects.checkFromToIndex(start, end, contig.length());
        if (end - start > MAX_READ) {
            throw new LimitExceededException("one read gives at most 2^30 residues; read the range in parts");
        }
        budget.requireMemory(2 * (end - start), "reading the residues");
        ByteArrayOutputStream residues = new ByteArrayOutputStream((int) (end - start));
        contig.copy(start, end, residues);
        return residues.toByteArray();
    }

    /**
     * Writes a region as {@code samtools faidx} prints it: a header, then lines of 60 residues. A range that goes past
     * the end of its sequence is cut short.
     *
     * @param region {@code NAME}, {@code NAME:A} or {@code NAME:A-B}, counted from 1 and inclusive
     * @param out where to write; it is not closed
     * @throws IOException if the region is malformed or names no sequence, or the text cannot be read as FASTA
     */
    public void writeRegion(String region, OutputStream out) throws IOException {
        Region.parse(encoded(region), index()).print(out);
    }

    /**
     * Finds a motif across line ends and whatever the case, in one pass over the text. In nucleotides it is sought on
     * both strands, U is T, and an IUPAC code matches every residue that stands for no other bases than it does. In
     * protein it is sought as it is.
     *
     * @param motif from 1 to 131,072 letters, {@code -}, {@code .} or {@code *}
     * @param handler what takes the hits, overlapping ones too, on this thread
     * @return the number of hits that the handler was given
     * @throws IOException if the motif is malformed, the text cannot be read as FASTA, or from the handler
     */
    public long find(String motif, HitHandler handler) throws IOException {
        return MotifSearch.find(
                texts,
                motif,
                (name, start, reverse) ->
                        handler.accept(new Hit(decoded(name), start, start + motif.length(), reverse)));
    }

    private synchronized ContigIndex index() throws IOException {
        if (index == null) {
            index = ContigIndex.of(texts, budget);
        }
        return index;
    }

    private static String encoded(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    private static String decoded(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}
