package dev.refrain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.Genomes;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SequencesTest {
    private static final Map<Character, String> MEANINGS =
            Map.of('A', "A", 'C', "C", 'G', "G", 'T', "T", 'U', "T", 'R', "AG", 'Y', "CT", 'N', "ACGTRYKMSWBDHVN");

    private final Random random = new Random(4);

    /** One archive for each text, concatenated. */
    private static Archive archive(byte[]... texts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (byte[] text : texts) {
            try (RefrainOutputStream out =
                    new RefrainOutputStream(bytes, Options.defaults().withLevel(1))) {
                out.write(text);
            }
        }
        return Archive.open(bytes.toByteArray());
    }

    private static Sequences sequences(String text) throws IOException {
        return Sequences.of(archive(text.getBytes(UTF_8)));
    }

    private static Sequences sequences(Grammar text) {
        return Sequences.of(new Text(text, Budget.standard()));
    }

    private static String region(Sequences sequences, String region) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        sequences.writeRegion(region, out);
        return out.toString(UTF_8);
    }

    private static List<Sequences.Hit> hits(Sequences sequences, String motif) throws IOException {
        List<Sequences.Hit> hits = new ArrayList<>();
        long count = sequences.find(motif, hits::add);
        assertEquals(hits.size(), count);
        return hits;
    }

    private void assertHolds(List<String> expected, Sequences sequences) throws IOException {
        List<Sequences.Entry> entries = new ArrayList<>();
        for (int i = 0; i < expected.size(); i++) {
            String sequence = expected.get(i);
            entries.add(new Sequences.Entry("s" + i, sequence.length()));
            for (int query = 0; query < 10; query++) {
                int start = random.nextInt(sequence.length() + 1);
                int end = start + random.nextInt(sequence.length() - start + 1);
                assertEquals(
                        sequence.substring(start, end), new String(sequences.read("s" + i, start, end), ISO_8859_1));
            }
        }
        assertEquals(entries, sequences.list());
    }

    @Test
    void aHandlerCanStopTheSearchForAMotif() throws IOException {
        Sequences sequences = Sequences.of(Text.of(">a\nACACAC\n>b\nAC\n".getBytes(UTF_8)));
        assertEquals(4, sequences.find("AC", hit -> true));
        assertEquals(2, sequences.find("AC", hit -> hit.start() < 2));
    }

    @Test
    void theModelAndAScanAgreeWithTheSequencesWritten() throws IOException {
        for (int round = 0; round < 6; round++) {
            List<String> family = Genomes.family(random, 5, 40_000);
            family.replaceAll(sequence -> Genomes.softMask(random, sequence));
            family.add(round % 2 * 5, "");
            byte[] text = Genomes.untidyFasta(random, family);
            int cut = random.nextInt(text.length);
            assertHolds(family, Sequences.of(archive(text)));
            assertHolds(family, sequences(Grammar.of(text)));
            assertHolds(
                    family,
                    Sequences.of(archive(Arrays.copyOf(text, cut), Arrays.copyOfRange(text, cut, text.length))
                            .text()));
        }
    }

    @Test
    void anEditedViewReadsAsItsBytesDo() throws IOException {
        Grammar text = archive(Genomes.untidyFasta(random, Genomes.family(random, 6, 9000)))
                .text()
                .grammar();
        for (int edit = 0; edit < 60; edit++) {
            long at = 4L + random.nextInt((int) text.length() - 100);
            String inserted = List.of("", "\n", "\n>", "\n>n" + edit + " ", "acgt", "\n;", " ")
                    .get(edit % 7);
            text = text.slice(0, at)
                    .concat(Grammar.of(inserted.getBytes(ISO_8859_1)))
                    .concat(text.slice(at + random.nextInt(90), text.length()));
        }
        byte[] bytes = new byte[(int) text.length()];
        text.read(0, bytes, 0, bytes.length);
        Sequences scanned = sequences(Grammar.of(bytes));
        Sequences viewed = sequences(text);
        assertEquals(scanned.list(), viewed.list());
        for (Sequences.Entry entry : scanned.list()) {
            String region = "{" + entry.name() + "}:" + (1 + entry.length() / 2);
            assertEquals(region(scanned, region), region(viewed, region));
        }
    }

    @Test
    void aSequenceEndsWithItsMemberAndOtherMembersArePassedOver() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(bytes);
        List<MemberEntry> members = new ArrayList<>();
        List<String> family = Genomes.family(random, 2, 3000);
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(1), Budget.standard(), writer)) {
            for (String file : List.of(">s0\n" + family.get(0), ">s1\n" + family.get(1), "Read me\n>quoted\n")) {
                encoder.write(file.getBytes(ISO_8859_1), 0, file.length());
                members.add(new MemberEntry(new byte[] {(byte) ('a' + members.size())}, file.length(), 0, 0));
            }
            encoder.finish();
        }
        writer.finish(members);
        assertHolds(family, Sequences.of(Archive.open(bytes.toByteArray())));
    }

    @Test
    void regionsAreReadAsPeopleWriteThem() throws IOException {
        Sequences sequences = sequences(">a x\nACGTA\nCGTac\ngt\n> b:1\nAAAA\n>a\nCC\n>c:1-2\nGG\n>c\nTTTTT\n>é\nCA");
        Map<String, String> expected = Map.of(
                "a",
                "ACGTACGTacgt\n",
                "a:11",
                "gt\n",
                "a:-3",
                "ACG\n",
                "a:9-1,0",
                "ac\n",
                "a:12-1k",
                "t\n",
                "a:13-20",
                "",
                "b:1:2-3",
                "AA\n",
                "{c:1-2}",
                "GG\n",
                "{c}:1-2",
                "TT\n",
                "é:2-",
                "A\n");
        for (Map.Entry<String, String> each : expected.entrySet()) {
            assertEquals(">" + each.getKey() + "\n" + each.getValue(), region(sequences, each.getKey()));
        }
        for (String bad : List.of("z", "z:1-2", "a:5-4", "a:x", "a:-3-5", "a:1-k", "a:1e99999999", "c:1-2", "{c", "")) {
            assertThrows(RefrainException.class, () -> region(sequences, bad), bad);
        }
        assertThrows(IndexOutOfBoundsException.class, () -> sequences.read("a", 3, 13));
    }

    @Test
    void otherTextIsRefusedAndAnEmptyOneHasNoSequences() throws IOException {
        RefrainException refusal = assertThrows(
                RefrainException.class, () -> sequences("Dear all\n>a\nAC\n").list());
        assertTrue(refusal.getMessage().contains("not FASTA"));
        assertEquals(List.of(), sequences("").list());
        assertEquals(
                List.of(new Sequences.Entry("a", 4)),
                sequences("\uFEFF;note\r\r>a\rAC\rGT").list());
    }

    @Test
    void motifsAgreeWithANaiveSearch() throws IOException {
        List<String> family = Genomes.family(random, 4, 20_000);
        family.set(1, Genomes.softMask(random, family.get(1)));
        Sequences sequences = Sequences.of(archive(Genomes.untidyFasta(random, family)));
        List<String> motifs = new ArrayList<>(List.of("GAATTC", "aaaa", "RYNNGU", "NNNNNNNN"));
        for (int length : new int[] {12, 64, 65, 129}) {
            motifs.add(family.get(0).substring(16_350, 16_350 + length));
        }
        for (String motif : motifs) {
            String forward = motif.toUpperCase(Locale.ROOT).replace('U', 'T');
            String reverse = Genomes.reverseComplement(forward);
            List<Sequences.Hit> expected = new ArrayList<>();
            for (int i = 0; i < family.size(); i++) {
                String sequence = family.get(i).toUpperCase(Locale.ROOT);
                for (int at = 0; at + motif.length() <= sequence.length(); at++) {
                    for (boolean reversed : new boolean[] {false, true}) {
                        if (matches(sequence, at, reversed ? reverse : forward)) {
                            expected.add(new Sequences.Hit("s" + i, at, at + motif.length(), reversed));
                        }
                    }
                }
            }
            assertTrue(expected.size() > 0, motif);
            assertEquals(expected, hits(sequences, motif), motif);
        }
    }

    private static boolean matches(String sequence, int start, String motif) {
        for (int i = 0; i < motif.length(); i++) {
            char residue = sequence.charAt(start + i);
            if (residue != motif.charAt(i) && MEANINGS.get(motif.charAt(i)).indexOf(residue) < 0) {
                return false;
            }
        }
        return true;
    }

    @Test
    void proteinIsSearchedAsItIsAndBadMotifsAreRefused() throws IOException {
        Sequences sequences = sequences(">p\nMELPQN\nKTACGF\n");
        assertEquals(List.of(new Sequences.Hit("p", 5, 8, false)), hits(sequences, "nkt"));
        assertEquals(List.of(), hits(sequences, "CGT"));
        for (String bad : List.of("", "AC GT", "A[CG]")) {
            assertThrows(RefrainException.class, () -> hits(sequences, bad));
        }
    }
}
