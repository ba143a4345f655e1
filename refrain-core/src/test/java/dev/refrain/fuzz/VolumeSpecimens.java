package dev.refrain.fuzz;

import static dev.refrain.fuzz.PagedDraft.PLAIN;
import static dev.refrain.fuzz.PagedDraft.RECORDS;
import static dev.refrain.fuzz.PagedDraft.SHORT;
import static dev.refrain.fuzz.Specimens.bytes;
import static dev.refrain.fuzz.Specimens.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.Genomes;
import dev.refrain.internal.container.format.Appender;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.naive.NaiveFilter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/**
 * Archives whose volumes depend on each other, or that were changed, summarised or protected. {@code PageCoverageTest}
 * checks that they are what their names say.
 */
public final class VolumeSpecimens {
    private static final byte[] FIRST = bytes("the north quay\n");
    private static final byte[] SECOND = bytes("a south quay\n");

    private VolumeSpecimens() {}

    /** Each is about as small as its feature allows. */
    public static List<Specimen> small() throws IOException {
        Random random = new Random(1);
        Specimen far = farCopies();
        Specimen first = new PagedDraft(PLAIN, FIRST).specimen("");
        String genome = Genomes.bases(random, 2200);
        return List.of(
                far,
                hole(),
                Specimens.edit("edited-source", far, 4, bytes("was a ")),
                books(random),
                added("added", first, true),
                filtered(),
                Specimens.volumes("owned", ownedMembers(), first),
                parity(),
                Specimens.compress("protein", Genomes.fasta(proteins(random, 2, 300)), Specimens.OPTIONS),
                separately("fasta-twice", Genomes.fasta(List.of(genome)), Genomes.fasta(List.of(genome))));
    }

    /** What the encoder does only for more text. */
    public static List<Specimen> larger() throws IOException {
        Random random = new Random(1);
        byte[] prose = Genomes.prose(random, 12_000);
        List<String> proteins = proteins(random, 3, 6000);
        Specimen relatives = relatives(random);
        return List.of(
                separately("far-revision", prose, Specimens.log(random, 9), join(SECOND, prose, FIRST)),
                Specimens.compress(
                        "anchored", bytes(new String(prose, 0, 3000, ISO_8859_1).repeat(400)), Specimens.OPTIONS),
                timed(),
                added("uncommitted", new PagedDraft(PLAIN, FIRST).specimen(""), false),
                added(
                        "added-parity",
                        Specimens.compress("", Arrays.copyOf(prose, 2000), Specimens.OPTIONS.withParity(20)),
                        true),
                relatives,
                Specimens.edit("edited-relative", relatives, 100, bytes("GATTACA")),
                separately("protein-far", Genomes.fasta(proteins.subList(0, 2)), Genomes.fasta(proteins.subList(2, 3))),
                headed(
                        "fasta-digests",
                        random,
                        60,
                        i -> Genomes.random(random, "0123456789abcdef", 32) + " "
                                + Genomes.random(random, "0123456789ABCDEF", 20)),
                named(),
                headed("fasta-notes", random, 1600, i -> Genomes.random(new Random(random.nextInt(40)), "wxyz", 60)));
    }

    /** The last volume is one copy, of text that is partly a copy itself. */
    private static Specimen farCopies() throws IOException {
        return PagedDraft.archive(
                "far-copies",
                new PagedDraft(PLAIN, FIRST),
                new PagedDraft(SHORT, SECOND).copy(5, 13, 13),
                new PagedDraft(PLAIN, join(bytes("quay\n"), SECOND)).copy(0, 18, 18));
    }

    private static Specimen hole() throws IOException {
        Specimen whole = PagedDraft.archive(
                "",
                new PagedDraft(PLAIN, FIRST),
                new PagedDraft(PLAIN, SECOND),
                new PagedDraft(PLAIN, FIRST).copy(0, 15, 28));
        try (ArchiveReader reader = ArchiveReader.open(whole.archive(), Budget.standard())) {
            return new Specimen(
                    "hole", PageSpecimens.archive(List.of(reader.volume(0), reader.volume(2))), join(FIRST, FIRST));
        }
    }

    private static Specimen books(Random random) throws IOException {
        byte[] book = Codecs.PAGE_KINDS.of(RECORDS).learn(PageSpecimens.records(random, 3000), 6);
        byte[] page = PageSpecimens.records(random, 1);
        return PagedDraft.archive(
                "books",
                new PagedDraft(RECORDS, page).book(book),
                new PagedDraft(RECORDS, bytes("a new shape\n")).book(book, page.length),
                new PagedDraft(RECORDS, page).book(book),
                new PagedDraft(RECORDS, page).book(book, 2L * page.length + 12, page.length));
    }

    static Specimen filtered() throws IOException {
        return PagedDraft.archive(
                "filtered",
                new PagedDraft(PLAIN, FIRST).side(SidePart.FILTER, NaiveFilter.of(FIRST, 40)),
                new PagedDraft(PLAIN, SECOND).side(SidePart.FILTER, NaiveFilter.of(SECOND, 40)));
    }

    private static List<MemberEntry> ownedMembers() {
        MemberEntry.Owner jo = new MemberEntry.Owner(1000, "jo", 1000, "jo");
        MemberEntry.Owner other = new MemberEntry.Owner(7, "", 50, "staff");
        MemberEntry top = new MemberEntry(bytes("d"), 0, 040755, 100, jo, List.of());
        MemberEntry below = new MemberEntry(bytes("d/e"), 0, 040700, 99, null, List.of());
        return List.of(
                new MemberEntry(bytes("d/e/a"), 4, 0100644, 100, jo, List.of(top, below)),
                new MemberEntry(bytes("d/b"), FIRST.length - 4, 0100644, 100, other, List.of()));
    }

    /** A log twice, and then a line without a time. */
    static Specimen timed() throws IOException {
        byte[] log = PageSpecimens.records(new Random(1), 3000);
        return Specimens.compress("timed", join(log, log, FIRST), Specimens.OPTIONS);
    }

    static Specimen parity() throws IOException {
        return Specimens.compress("parity", FIRST, Specimens.OPTIONS.withParity(5));
    }

    static Specimen named() throws IOException {
        return headed("fasta-names", new Random(1), 4000, i -> "sample_" + i);
    }

    /** An addition in place, or what is on the disk just before it is committed. */
    private static Specimen added(String name, Specimen old, boolean committed) throws IOException {
        byte[][] file = {old.archive().clone()};
        Appender.Target target = new Appender.Target() {
            @Override
            public void write(long position, byte[] bytes, int offset, int length) {
                truncate(Math.max(file[0].length, position + length));
                System.arraycopy(bytes, offset, file[0], (int) position, length);
            }

            @Override
            public void truncate(long size) {
                file[0] = Arrays.copyOf(file[0], (int) size);
            }

            @Override
            public void sync() {}
        };
        byte[] more = join(Arrays.copyOf(old.text(), 9), SECOND);
        try (ArchiveReader reader = ArchiveReader.open(old.archive(), Budget.standard());
                Appender appender = new Appender(reader, target)) {
            appender.writer()
                    .accept(new PagedDraft(PLAIN, more)
                            .copy(0, 9, old.text().length)
                            .volume());
            appender.finish(List.of(MemberEntry.unnamed(old.text().length + more.length)));
            if (committed) {
                appender.commit();
            }
            return new Specimen(name, file[0].clone(), committed ? join(old.text(), more) : old.text());
        }
    }

    /** Each text gets volumes of its own, which may copy from those before. */
    static Specimen separately(String name, byte[]... texts) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(archive);
        for (byte[] text : texts) {
            try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(6), Specimens.BUDGET, writer)) {
                encoder.write(text, 0, text.length);
                encoder.finish();
            }
        }
        writer.finish();
        return new Specimen(name, archive.toByteArray(), join(texts));
    }

    /** More generations than a read has hops, some of them on the other strand. */
    private static Specimen relatives(Random random) throws IOException {
        byte[][] generations = new byte[7][];
        String genome = Genomes.bases(random, 8000);
        for (int i = 0; i < generations.length; i++) {
            generations[i] = Genomes.fasta(List.of(i % 3 == 2 ? Genomes.reverseComplement(genome) : genome));
            genome = Genomes.mutate(random, genome, 30);
        }
        return separately("fasta-far", generations);
    }

    private static List<String> proteins(Random random, int count, int length) {
        StringBuilder protein = new StringBuilder(Genomes.random(random, Genomes.AMINO_ACIDS, length));
        List<String> proteins = new ArrayList<>();
        while (proteins.size() < count) {
            proteins.add(protein.toString());
            for (int at : random.ints(length / 100, 0, length - 2).toArray()) {
                int changed = 1 + random.nextInt(2);
                protein.replace(at, at + changed, Genomes.random(random, Genomes.AMINO_ACIDS, changed));
            }
        }
        return proteins;
    }

    private static Specimen headed(String name, Random random, int records, IntFunction<String> header)
            throws IOException {
        String bases = Genomes.bases(random, 300);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < records; i++) {
            text.append(Genomes.record(header.apply(i), bases, 300, "\n"));
        }
        return Specimens.compress(name, bytes(text.toString()), Specimens.OPTIONS);
    }
}
