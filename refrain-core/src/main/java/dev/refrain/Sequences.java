package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.job.sequence.Contig;
import dev.refrain.internal.job.sequence.ContigFinder;
import dev.refrain.internal.job.sequence.ContigIndex;
import dev.refrain.internal.job.sequence.MotifSearch;
import dev.refrain.internal.job.sequence.RegionNotation;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * A text read as FASTA: names, lengths, regions and motifs, for nucleotides or protein and under any scheme.
 * Thread-safe, and usable for as long as its archive is open.
 *
 * <p>The first name that is asked for is looked up alone, which reads little more than its own record. A second one
 * builds an index of all names in memory, unless it was given to {@link #prefetch}. Where the text is stored by the
 * FASTA model, the index decodes only headers and line lengths; elsewhere it scans the text once. Methods throw a
 * {@link RefrainException} if the text is not FASTA. Of several sequences with one name, the name means the first that
 * has residues, and {@link #named} gives them all.
 *
 * <pre>{@code
 * Sequences sequences = Sequences.of(archive);
 * Sequences.Region region = sequences.region("chr2:1,000-1,500");
 * for (Sequence sample : sequences.named(region.name())) {
 *     sample.write(region.start(), Math.min(region.end(), sample.length()), 60, out);
 * }
 * }</pre>
 */
public final class Sequences {
    private static final int MAX_READ = 1 << 30;
    private static final int LINE_WIDTH = 60;

    private final List<Grammar> texts;
    private final Budget budget;
    private final Charset charset;
    private final ContigIndex index;

    /** One for each text, or none. */
    private final List<Member> members;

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

    /**
     * A range of a named sequence, in the coordinates of BED. It may go past the sequence's end.
     *
     * @param name the sequence's name
     * @param start the first residue, from 0
     * @param end one past the last, or {@link Long#MAX_VALUE} for all that follow
     */
    public record Region(String name, long start, long end) {}

    /** Takes sequences, in the order of the text. */
    @FunctionalInterface
    public interface SequenceHandler {
        /**
         * Takes one sequence.
         *
         * @param sequence the sequence
         * @throws IOException to end the listing with it
         */
        void accept(Sequence sequence) throws IOException;
    }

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

    private Sequences(List<Grammar> texts, List<Member> members, Budget budget, Charset charset) {
        this.texts = texts;
        this.members = members;
        this.budget = budget;
        this.charset = charset;
        this.index = new ContigIndex(texts, budget);
    }

    /**
     * Reads one text as FASTA.
     *
     * @param text the text
     * @return its sequences
     */
    public static Sequences of(Text text) {
        return new Sequences(List.of(text.grammar()), List.of(), text.budget(), StandardCharsets.UTF_8);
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
        return of(archive, archive.members());
    }

    /**
     * Reads some members of an archive as FASTA, as {@link #of(Archive)} reads all.
     *
     * @param archive the archive
     * @param members members of that archive
     * @return their sequences, in the order of the list
     */
    public static Sequences of(Archive archive, List<Member> members) {
        List<Grammar> texts = new ArrayList<>();
        for (Member member : members) {
            texts.add(archive.text(member).grammar());
        }
        return new Sequences(texts, List.copyOf(members), archive.text().budget(), StandardCharsets.UTF_8);
    }

    /**
     * Tells whether a text starts as FASTA, and so whether a member is searched or passed over.
     *
     * @param text the text
     * @return whether nothing but blank lines and {@code ;} comments comes before its first header, or its end
     * @throws IOException if the text's start cannot be read
     */
    public static boolean isFasta(Text text) throws IOException {
        return ContigFinder.startsAsFasta(text.grammar());
    }

    /**
     * Chooses how names are decoded, which is otherwise as UTF-8. ISO 8859-1 keeps the bytes of any name.
     *
     * @param names a character set that agrees with ASCII
     * @return the same sequences, with names in that set
     */
    public Sequences withNameCharset(Charset names) {
        return new Sequences(texts, members, budget, Objects.requireNonNull(names, "names"));
    }

    /**
     * Lists the sequences.
     *
     * @return every sequence, in the order of the text
     * @throws IOException if the text cannot be read as FASTA
     */
    public List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Contig contig : index.all()) {
            entries.add(new Entry(decoded(contig.name()), contig.length()));
        }
        return List.copyOf(entries);
    }

    /**
     * Goes through the sequences without keeping them, so that there may be any number.
     *
     * @param handler what takes every sequence, on this thread
     * @throws IOException if the text cannot be read as FASTA, or from the handler
     */
    public void forEach(SequenceHandler handler) throws IOException {
        ContigFinder.find(texts, new ContigFinder.Sink() {
            @Override
            public void accept(Contig contig) throws IOException {
                handler.accept(sequence(contig));
            }
        });
    }

    /**
     * Looks many names up in one pass, so that asking for them later needs no index of all the others.
     *
     * @param regions names, or regions as {@link #region} takes them; they need not exist
     * @throws IOException if the text cannot be read as FASTA
     */
    public void prefetch(Collection<String> regions) throws IOException {
        List<String> encoded = new ArrayList<>(regions.size());
        for (String region : regions) {
            encoded.add(encoded(region));
        }
        index.seek(encoded);
    }

    /**
     * Finds the sequences that have a name. Samples of one species each have a {@code chr1}, say.
     *
     * @param name the first word of a header
     * @return the sequences in the order of the text, which may be none
     * @throws IOException if the text cannot be read as FASTA
     */
    public List<Sequence> named(String name) throws IOException {
        List<Sequence> found = new ArrayList<>();
        for (Contig contig : index.named(encoded(name))) {
            found.add(sequence(contig));
        }
        return List.copyOf(found);
    }

    /**
     * Reads a region as samtools does. Since a name may hold a colon, what it means depends on the names that exist.
     *
     * @param region {@code NAME}, {@code NAME:A}, {@code NAME:A-}, {@code NAME:-B} or {@code NAME:A-B}, counted from 1
     *     and inclusive, with the name in braces or not. A range that starts at 0 is empty
     * @return the name and the range, which is not cut to the sequence's length
     * @throws IOException if the region is malformed or names no sequence, or the text cannot be read as FASTA
     */
    public Region region(String region) throws IOException {
        RegionNotation parsed = RegionNotation.parse(encoded(region), index);
        return new Region(decoded(parsed.contig().name()), parsed.start(), parsed.end());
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
        Contig contig = index.get(encoded(name));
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
        RegionNotation parsed = RegionNotation.parse(encoded(region), index);
        long length = parsed.contig().length();
        out.write((">" + region + "\n").getBytes(charset));
        sequence(parsed.contig())
                .write(Math.min(parsed.start(), length), Math.min(parsed.end(), length), LINE_WIDTH, out);
    }

    /**
     * Finds a motif, as {@link #find(Motif, HitHandler)} finds {@link Motif#of} it.
     *
     * @param motif from 1 to 131,072 letters, {@code -}, {@code .} or {@code *}
     * @param handler what takes the hits, overlapping ones too, on this thread
     * @return the number of hits that the handler was given
     * @throws IOException if the motif is malformed, the text cannot be read as FASTA, or from the handler
     */
    public long find(String motif, HitHandler handler) throws IOException {
        return find(Motif.of(motif), handler);
    }

    /**
     * Finds a motif across line ends and whatever the case. To know which member a hit is in, search one at a time.
     *
     * @param motif the motif, and how it is matched
     * @param handler what takes the hits, overlapping ones too, on this thread
     * @return the number of hits that the handler was given
     * @throws IOException if the motif is malformed, the text cannot be read as FASTA, or from the handler
     */
    public long find(Motif motif, HitHandler handler) throws IOException {
        int length = motif.letters().length();
        return MotifSearch.find(texts, motif.query(), new MotifSearch.Sink() {
            @Override
            public boolean accept(String name, long start, boolean reverse) throws IOException {
                return handler.accept(new Hit(decoded(name), start, start + length, reverse));
            }
        });
    }

    private Sequence sequence(Contig contig) {
        return new Sequence(decoded(contig.name()), contig, members.isEmpty() ? null : members.get(contig.textIndex()));
    }

    private String encoded(String text) {
        return new String(text.getBytes(charset), StandardCharsets.ISO_8859_1);
    }

    private String decoded(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), charset);
    }
}
