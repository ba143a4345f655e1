package dev.refrain.internal.codec.fasta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.Sequences;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.codec.fasta.names.NameFilter;
import dev.refrain.internal.codec.fasta.names.NameFilterWriter;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.LayoutModel;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import dev.refrain.internal.codec.fasta.part.NoteForm;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Files of many short records: proteins and amplicons. */
class ManyRecordsTest {
    private static final Budget BUDGET = Volumes.BUDGET;

    private final Random random = new Random(20);

    private String homologOf(String protein, int percent) {
        StringBuilder changed = new StringBuilder();
        for (int at = 0; at < protein.length(); at++) {
            char residue = protein.charAt(at);
            int roll = random.nextInt(1000);
            changed.append(
                    roll >= 10 * percent
                            ? residue
                            : Genomes.random(random, Genomes.AMINO_ACIDS + "XUa*", roll % 40 == 0 ? 3 : 1));
        }
        return changed.toString();
    }

    private List<String> proteins(int count) {
        List<String> proteins = new ArrayList<>();
        while (proteins.size() < count) {
            proteins.add(
                    proteins.size() < 10
                            ? Genomes.random(random, Genomes.AMINO_ACIDS, 400)
                            : homologOf(proteins.get(random.nextInt(proteins.size())), 5));
        }
        return proteins;
    }

    private static byte[] archiveOf(String text) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out =
                new RefrainOutputStream(archive, Options.defaults().withLevel(3))) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return archive.toByteArray();
    }

    @Test
    void proteinsRoundTripAndAHomologCostsAFractionOfItsResidues() throws IOException {
        List<String> proteins = proteins(200);
        for (int level : new int[] {3, 6, 9}) {
            byte[] text = level == 6 ? Genomes.fasta(proteins) : Genomes.untidyFasta(random, proteins);
            List<Volume> volumes = Volumes.detect(text, level, BUDGET);
            assertEquals(FastaDirectory.PROTEIN, volumes.get(0).header().codec());
            Volumes.assertHolds(text, volumes, BUDGET);
            // A new residue takes 4.3 bits.
            assertTrue(level != 6 || 8 * Volumes.size(volumes) < 200 * 400 * 3 / 2, Volumes.size(volumes) + " bytes");
        }
    }

    @Test
    void theAlphabetFollowsTheText() throws IOException {
        byte[] genome = Genomes.fasta(List.of(Genomes.bases(random, 400_000)));
        byte[] text = Volumes.concat(genome, Genomes.fasta(proteins(1200)), genome);
        Shelf shelf = new Shelf(true);
        assertTrue(shelf.add(text, 3, BUDGET) < 230_000);
        assertEquals(
                List.of(FastaDirectory.ORIGINAL, FastaDirectory.PROTEIN, FastaDirectory.EXTENDED),
                shelf.volumes().stream().map(volume -> volume.header().codec()).toList());
        Volumes.assertHolds(text, shelf.volumes(), BUDGET);
    }

    @Test
    void everyFormOfNotesRoundTrips() throws IOException {
        String digits = "0123456789abcdef";
        StringBuilder notes = new StringBuilder();
        for (int line = 0; line < 300; line++) {
            String digest = Genomes.random(random, digits, 12 + random.nextInt(40));
            notes.append(Genomes.random(random, ">;\0 x", random.nextInt(3)));
            notes.append(line % 3 == 0 ? digest.toUpperCase(Locale.ROOT) : digest);
            notes.append(line % 7 == 0 ? " " + digest : "").append(line < 299 ? "\n" : "");
        }
        LineLayout layout = new LineLayout();
        for (String line : notes.toString().split("(?<=\n)", -1)) {
            layout.addNote(line.getBytes(ISO_8859_1), 0, line.length());
        }
        for (NoteForm form : NoteForm.values()) {
            SizeTable sections = new SizeTable(FastaDirectory.SECTION_COLUMNS);
            sections.add(notes.length(), 0, layout.count(), notes.length(), form.number());
            LineLayout decoded = LayoutModel.decode(LayoutModel.encode(layout, form, 3), sections, 0, BUDGET);
            assertEquals(notes.toString(), new String(decoded.notes(), 0, decoded.noteLength(), ISO_8859_1));
        }
    }

    @Test
    void aRecordIsFoundByReadingLittleAndNoneIsMissed() throws IOException {
        for (int style = 0; style < 4; style++) {
            Map<String, String> records = new LinkedHashMap<>();
            StringBuilder text = new StringBuilder();
            String ending = style == 1 ? "\r\n" : "\n";
            while (records.size() < 34_000) {
                String name =
                        switch (style) {
                            case 0 -> Genomes.random(random, "0123456789abcdef", 40);
                            case 1 -> "read" + records.size();
                            case 2 -> "g" + (100 + records.size() / 500) + Genomes.random(random, "abcdefgh", 12);
                            default -> Genomes.random(random, "ABCDEFGH:-123", 12);
                        };
                records.put(name, Genomes.bases(random, 30 + random.nextInt(20)));
                String header = (random.nextInt(50) == 0 ? " " : "") + name + " sample=" + records.size() / 1000;
                text.append(Genomes.record(header, records.get(name), 25, ending));
            }
            int filterBytes = assertFindsEach(archiveOf(text.toString()), records);
            // Names that are in order, or that start as their neighbours do, need next to no filter.
            assertTrue(filterBytes < (style == 1 || style == 2 ? 400 : records.size()), filterBytes + " bytes");
        }
    }

    /** Returns the size of the filter. */
    private int assertFindsEach(byte[] archive, Map<String, String> records) throws IOException {
        List<String> names = List.copyOf(records.keySet());
        try (Archive opened = Archive.open(archive)) {
            for (int query = 0; query < 12; query++) {
                String name = names.get(query < 2 ? query * (names.size() - 1) : random.nextInt(names.size()));
                String residues = records.get(name);
                assertEquals(residues, new String(Sequences.of(opened).read(name, 0, residues.length()), ISO_8859_1));
                assertEquals(List.of(), Sequences.of(opened).named(name + "x"));
            }
        }
        Volume volume = ArchiveReader.open(ByteSource.of(archive), BUDGET).volume(0);
        NameFilter filter = new NameFilter(
                volume.side(SidePart.RECORD_NAMES), volume.header().length());
        int stretches = 0;
        long candidates = 0;
        Set<String> possible = new HashSet<>();
        for (; filter.next(); stretches++) {
            for (String name : names) {
                if (filter.mayHold(List.of(new NameFilter.Key(name)))) {
                    candidates++;
                    possible.add(name);
                }
            }
        }
        assertEquals(names.size(), possible.size());
        assertTrue(stretches > 1 && candidates < 1.8 * names.size(), candidates + " in " + stretches);
        return volume.side(SidePart.RECORD_NAMES).length;
    }

    @Test
    void aFilterThatLiesHidesTheRecordSoFiltersAreUsed() throws IOException {
        byte[] text = Genomes.fasta(List.of(Genomes.bases(random, 300_000), "ACGT"));
        byte[] lie = NameFilterWriter.of(
                new String(text, ISO_8859_1).replace(">s1", ">s0").getBytes(ISO_8859_1), text.length, 0);
        Volume sound = Volumes.model(text, 1);
        for (byte[] side : List.of(sound.side(SidePart.RECORD_NAMES), lie)) {
            ByteArrayOutputStream archive = new ByteArrayOutputStream();
            ArchiveWriter writer = new ArchiveWriter(archive);
            writer.accept(Volume.of(
                    sound.header(), Volumes.parts(sound), sound.newlines(), true, Map.of(SidePart.RECORD_NAMES, side)));
            writer.finish();
            assertEquals(
                    side == lie ? 0 : 1,
                    Sequences.of(Archive.open(archive.toByteArray()))
                            .named("s1")
                            .size());
        }
    }
}
