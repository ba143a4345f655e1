package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Interchange;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.Genomes;
import dev.refrain.internal.container.edit.ArchiveEditor;
import dev.refrain.internal.container.edit.Edit;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.naive.NaiveDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Archives of every scheme and feature, freshly written from seeded texts. */
public final class Specimens {
    /** An archive, and the text that went into it. */
    @SuppressWarnings("ArrayRecordComponent") // Specimens are never compared.
    public record Specimen(String name, byte[] archive, byte[] text) {
        @Override
        public String toString() {
            return name;
        }
    }

    static final Options OPTIONS = Options.defaults().withThreads(1);
    static final Budget BUDGET = new Budget(Budget.DEFAULT_MEMORY, 1, Long.MAX_VALUE);

    private Specimens() {}

    /** Every kind, from texts of a few times {@code scale} bytes. */
    public static List<Specimen> all(int scale) throws IOException {
        Random random = new Random(scale);
        byte[] history = history(random, scale, 3);
        List<Specimen> all = new ArrayList<>();
        for (String scheme : Options.schemes()) {
            all.add(compress(scheme, history, OPTIONS.withScheme(scheme)));
        }
        Specimen prose = compress("phrasebook-1", Genomes.prose(random, scale), OPTIONS.withLevel(1));
        Specimen revisions = compress("phrasebook-9", history(random, scale, 9), OPTIONS.withLevel(9));
        Specimen runs = compress("rle-runs", bytes("a".repeat(scale) + "b\n" + "\0".repeat(300)), scheme("rle"));
        Specimen fasta = compress("fasta", Genomes.fasta(genomes(random, scale)), OPTIONS);
        Specimen volumes = volumes("volumes", null, prose, runs, fasta);
        all.addAll(List.of(prose, revisions, runs, fasta, volumes));
        all.add(compress("phrasebook-noise", noise(random, scale), OPTIONS));
        all.add(compress("empty", new byte[0], OPTIONS));
        all.add(compress("empty-repair", new byte[0], scheme("repair")));
        all.add(compress("lz78-unfinished", bytes("ababa"), scheme("lz78")));
        all.add(compress("fasta-untidy", Genomes.untidyFasta(random, spelled(random, scale)), OPTIONS.withLevel(9)));
        all.add(imported());
        all.add(new Specimen(
                "concatenated",
                join(prose.archive(), new byte[3], runs.archive(), new byte[2]),
                join(prose.text(), runs.text())));
        all.add(volumes("members", members(prose.text().length, revisions.text().length), prose, revisions));
        all.add(edit("edited", revisions, bytes("inserted\n")));
        all.add(edit("edited-fasta", fasta, bytes("GATTACA")));
        all.add(edit("edited-classic", compress("", history, scheme("repair")), bytes("inserted\n")));
        all.add(edit("edited-long", prose, bytes("a long insertion\n".repeat(300))));
        return all;
    }

    /** Larger ones, for the parts of the format that small texts do not reach. */
    public static List<Specimen> larger() throws IOException {
        Random random = new Random(1);
        List<Specimen> all = new ArrayList<>();
        byte[] prose = Genomes.prose(random, 30_000);
        byte[] log = log(random, 150);
        for (int level : new int[] {6, 9}) {
            all.add(compress("prose-" + level, prose, OPTIONS.withLevel(level)));
            all.add(compress("log-" + level, log, OPTIONS.withLevel(level)));
        }
        byte[] revisions = revisions(random);
        all.add(compress("copies", revisions, OPTIONS));
        all.add(compress("lz77-revisions", revisions, scheme("lz77")));
        String byHeight = "A = \"ab\"\nC = \"efg\"\nB = \"cd\"\nD = A C\nE = D B\nS = E D^9 C A B\n";
        all.add(imported("imported-by-height", byHeight, "abefgcd" + "abefg".repeat(9) + "efgabcd"));
        StringBuilder reads = new StringBuilder();
        String genome = Genomes.bases(random, 400);
        for (int i = 0; i < 300; i++) {
            String header = "virus/north/" + (1000 + i) + "/2020 | complete genome | " + random.nextInt(30);
            reads.append(Genomes.record(header, Genomes.mutate(random, genome, random.nextInt(4)), 70, "\n"));
        }
        reads.append(">gaps\nNNNNNNNNNNNNNNNNNNNN--------------------\n>unfinished");
        all.add(compress("fasta-many", bytes(reads.toString()), OPTIONS));
        all.addAll(PageSpecimens.small());
        all.addAll(PageSpecimens.extreme());
        all.addAll(VolumeSpecimens.small());
        all.addAll(VolumeSpecimens.larger());
        return all;
    }

    /** Small archives of version 1, which nothing writes any more. */
    static List<Specimen> ofVersion1() throws IOException {
        List<Specimen> all = new ArrayList<>();
        for (String name : List.of("empty", "matches-1", "thorough", "imported")) {
            try (InputStream in = Specimens.class.getResourceAsStream("/frozen/v1/" + name + ".rfn")) {
                byte[] archive = in.readAllBytes();
                all.add(new Specimen("v1-" + name, archive, new NaiveDecoder(archive).text()));
            }
        }
        return all;
    }

    /** Keeps changing its subject, which the phrasebook has a model for. */
    static byte[] log(Random random, int jobs) {
        StringBuilder text = new StringBuilder();
        for (int job = 0; job < jobs; job++) {
            String name = Genomes.random(random, "abcdefghijklmnopqrstuvwxyz", 8);
            for (int line = 0; line < 12; line++) {
                text.append(random.nextInt(100)).append(' ').append(name).append(random.nextBoolean() ? " up\n" : "\n");
            }
        }
        return bytes(text.toString());
    }

    /** With insertions, deletions, changes and reversions, so that copies are coded in every way. */
    private static byte[] revisions(Random random) {
        List<String> versions = new ArrayList<>(List.of(new String(Genomes.prose(random, 6000), ISO_8859_1)));
        while (versions.size() < 60) {
            int back = random.nextInt(5) == 0 ? random.nextInt(versions.size()) : 0;
            StringBuilder version = new StringBuilder(versions.get(versions.size() - 1 - back));
            for (int edits = random.nextInt(5); edits > 0; edits--) {
                int at = random.nextInt(version.length());
                String inserted = Genomes.random(random, "XYZ01", random.nextInt(1 << random.nextInt(7)));
                version.replace(at, at + random.nextInt(1 << random.nextInt(7)), inserted);
            }
            versions.add(version.toString());
        }
        return bytes(String.join("", versions));
    }

    static Specimen compress(String name, byte[] text, Options options) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (RefrainOutputStream out = new RefrainOutputStream(archive, options)) {
            out.write(text);
        }
        return new Specimen(name, archive.toByteArray(), text);
    }

    /** Prose of about {@code length} bytes, and then revisions of it. */
    private static byte[] history(Random random, int length, int versions) {
        StringBuilder version = new StringBuilder(new String(Genomes.prose(random, length), ISO_8859_1));
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < versions; i++) {
            text.append(version).append('\n');
            for (int edits = 1 + length / 1000; edits > 0; edits--) {
                int at = random.nextInt(version.length());
                version.replace(at, at + random.nextInt(4), Genomes.random(random, "xy\u00e9\0", random.nextInt(4)));
            }
        }
        return bytes(text.toString());
    }

    private static byte[] noise(Random random, int length) {
        byte[] noise = new byte[length];
        random.nextBytes(noise);
        return noise;
    }

    private static List<MemberEntry> members(long first, long second) {
        return List.of(
                new MemberEntry(bytes("logs"), 0, 040755, 1_700_000_000),
                new MemberEntry(bytes("logs/10.txt"), first - 5, 0100644, 1_700_000_060),
                new MemberEntry(bytes("logs/9.txt"), 9, 0100600, -86_400),
                new MemberEntry(bytes("logs/caf\u00e9"), 0, 0100755, 0),
                new MemberEntry(bytes("link"), 4, 0120777, 1L << 40),
                new MemberEntry(bytes("rest"), second - 8, 0100644, 1L << 40));
    }

    private static List<String> genomes(Random random, int scale) {
        return Genomes.family(random, 4, Math.max(scale, 300));
    }

    /** With lower case, U, and bases that are skewed by their place in a codon. */
    private static List<String> spelled(Random random, int scale) {
        List<String> sequences = new ArrayList<>(genomes(random, scale));
        sequences.set(1, Genomes.softMask(random, sequences.get(1)));
        sequences.set(2, sequences.get(2).replace('T', 'U'));
        StringBuilder gene = new StringBuilder();
        while (gene.length() < 2 * scale) {
            for (String place : List.of("GGGGGACT", "AAATTTCG", "CCCCGGGT")) {
                gene.append(Genomes.random(random, place, 1));
            }
        }
        sequences.add(gene.toString());
        return sequences;
    }

    /** With counts, a rule that nothing uses, and an order that no guess gives. */
    private static Specimen imported() throws IOException {
        String listing = "C = \"c\\n\"\nU = \"unused\"\nA = \"ab\"^3\nB = A^2 C\nS = A B^40 \"z\" C\n";
        return imported("imported", listing, "ababab" + "ababababababc\n".repeat(40) + "zc\n");
    }

    private static Specimen imported(String name, String listing, String text) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        Interchange.importListing(bytes(listing), archive, OPTIONS);
        return new Specimen(name, archive.toByteArray(), bytes(text));
    }

    static Specimen volumes(String name, List<MemberEntry> members, Specimen... sources) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(archive);
        for (Specimen source : sources) {
            try (ArchiveReader reader = ArchiveReader.open(source.archive(), BUDGET)) {
                for (int i = 0; i < reader.volumeCount(); i++) {
                    writer.accept(reader.volume(i));
                }
            }
            text.write(source.text());
        }
        writer.finish(members == null ? List.of(MemberEntry.unnamed(text.size())) : members);
        return new Specimen(name, archive.toByteArray(), text.toByteArray());
    }

    private static Specimen edit(String name, Specimen source, byte[] inserted) throws IOException {
        return edit(name, source, source.text().length / 2, inserted);
    }

    /** Replaces seven bytes. */
    static Specimen edit(String name, Specimen source, int at, byte[] inserted) throws IOException {
        byte[] text = source.text();
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ArchiveReader reader = ArchiveReader.open(source.archive(), BUDGET)) {
            ArchiveEditor editor = new ArchiveEditor(reader, reader.members(), 0);
            editor.apply(new Edit(at, 7, inserted, 0));
            editor.writeTo(archive);
        }
        byte[] edited = join(Arrays.copyOf(text, at), inserted, Arrays.copyOfRange(text, at + 7, text.length));
        return new Specimen(name, archive.toByteArray(), edited);
    }

    private static Options scheme(String name) {
        return OPTIONS.withScheme(name);
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static byte[] join(byte[]... pieces) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (byte[] piece : pieces) {
            whole.writeBytes(piece);
        }
        return whole.toByteArray();
    }
}
