package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.fasta.Genomes;
import dev.refrain.internal.container.edit.ArchiveEditor;
import dev.refrain.internal.container.edit.Edit;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCollectionTest {
    private final Random random = new Random(6);
    private final Map<String, byte[]> expected = new TreeMap<>();

    @TempDir
    Path folder;

    private Path file;
    private FileCollection collection;

    @BeforeEach
    void name() {
        file = folder.resolve("all.rfn");
        collection = FileCollection.at(file, Options.defaults().withLevel(2));
    }

    @Test
    void randomChangesAgreeWithAMap() throws IOException {
        String genome = Genomes.bases(random, 9000);
        byte[] prose = Genomes.prose(random, 6000);
        for (int step = 0; step < 150; step++) {
            String name = "d" + random.nextInt(2) + "/f" + random.nextInt(5);
            int action = random.nextInt(8);
            if (action < 2 && expected.containsKey(name)) {
                int length = expected.get(name).length;
                int at = random.nextInt(length + 1);
                int deleted = random.nextBoolean() ? length - at : Math.min(9, length - at);
                edit(name, at, deleted, noise(random.nextInt(4) == 0 ? 5000 : random.nextInt(9)));
            } else if (action == 2 && expected.containsKey(name)) {
                collection.remove(name);
                expected.remove(name);
            } else if (action < 5) {
                add(name, Genomes.fasta(List.of(Genomes.mutate(random, genome, 5))));
            } else {
                add(name, action == 5 ? new byte[0] : Arrays.copyOfRange(prose, random.nextInt(3000), prose.length));
            }
            assertHoldsExpected();
        }
    }

    @Test
    void additionsCopyFromTheirOwnKindEvenAfterAnEdit() throws IOException {
        String genome = Genomes.bases(random, 60_000);
        byte[] other = noise(20_000);
        add("a.fa", Genomes.fasta(List.of(genome)));
        add("a.bin", other);
        for (int round = 0; round < 4; round++) {
            long before = Files.size(file);
            add(round + ".fa", Genomes.fasta(List.of(Genomes.reverseComplement(genome))));
            add(round + ".bin", other);
            assertTrue(Files.size(file) - before < 300, "grew by " + (Files.size(file) - before));
            assertHoldsExpected();
            if (round == 0) {
                assertEquals(2, codecs().size());
            }
            edit(round + ".fa", 100, 3, "ACGTT".getBytes(UTF_8));
            edit(round + ".bin", 100, 3, noise(5));
        }
    }

    @Test
    void genomesOutliveTheSampleThatTheyCopyFrom() throws IOException {
        String genome = Genomes.bases(random, 60_000);
        add("notes", noise(40_000));
        for (int sample = 0; sample < 3; sample++) {
            add(sample + ".fa", Genomes.fasta(List.of(Genomes.mutate(random, genome, 5))));
        }
        byte[] more = Genomes.fasta(List.of(genome));
        collection.appending().add("1.fa", more);
        ByteArrayOutputStream longer = new ByteArrayOutputStream();
        longer.writeBytes(expected.get("1.fa"));
        longer.writeBytes(more);
        expected.put("1.fa", longer.toByteArray());
        collection.remove("0.fa", "notes");
        expected.keySet().removeAll(List.of("0.fa", "notes"));
        assertHoldsExpected();
        assertTrue(Files.size(file) < genome.length() / 4 + 1000, Files.size(file) + " bytes");
    }

    @Test
    void removingAndReplacingLeaveNoTrace() throws IOException {
        for (int way = 0; way < 4; way++) {
            // Noise is stored as it is, so the archive's own bytes show whether it is there.
            byte[] secret = noise(30_000);
            add("secret", secret);
            add("kept" + way, noise(10_000));
            assertTrue(shows(secret));
            if (way >= 2) {
                edit("secret", 0, secret.length, new byte[0]);
                assertTrue(shows(secret));
            }
            if (way % 2 == 0) {
                collection.remove("secret");
                expected.remove("secret");
            } else {
                add("secret", "public".getBytes(UTF_8));
            }
            assertFalse(shows(secret));
            assertHoldsExpected();
        }
    }

    @Test
    void membersMaySpanVolumes() throws IOException {
        collection = FileCollection.at(file, Options.defaults().withLevel(1).withMemory(16 << 20));
        for (String name : List.of("a", "b", "c", "d")) {
            add(name, noise(3_000_000));
        }
        assertTrue(codecs().size() >= 3);
        collection.remove("b");
        expected.remove("b");
        assertHoldsExpected();
        collection.extract(folder.resolve("out"), "c");
        assertArrayEquals(expected.get("c"), Files.readAllBytes(folder.resolve("out/c")));
    }

    @Test
    void anUnchangedMemberIsNotCompressedAgain() throws IOException {
        add("a", Genomes.prose(random, 5000));
        add("b", Genomes.prose(random, 5000));
        Options watched = Options.defaults().withProgress(bytes -> assertEquals(0, bytes));
        FileCollection.at(file, watched).add("a", expected.get("a"));
        assertEquals("a", collection.list().get(0).name());
        assertHoldsExpected();
    }

    @Test
    void aCompressedFileIsACollectionOfOneAndKeepsItsScheme() throws IOException {
        for (String scheme : List.of("phrasebook", "lz77", "repair")) {
            expected.clear();
            expected.put("all", Genomes.prose(random, 3000));
            try (OutputStream out = new RefrainOutputStream(
                    Files.newOutputStream(file), Options.defaults().withScheme(scheme))) {
                out.write(expected.get("all"));
            }
            assertHoldsExpected();
            long before = Files.size(file);
            add("copy", expected.get("all"));
            assertHoldsExpected();
            assertTrue(Files.size(file) < before * 1.3, scheme);
            collection.remove("all", "copy");
            expected.clear();
            add("new", noise(50));
            assertHoldsExpected();
            try (Archive archive = Archive.open(file)) {
                assertEquals(scheme, archive.scheme());
            }
            edit("new", 1, 1, noise(3));
            add("after", noise(50));
            assertHoldsExpected();
        }
    }

    @Test
    void aDirectoryNamedLikeTheArchiveDoesNotReplaceItsText() throws IOException {
        try (OutputStream out = new RefrainOutputStream(Files.newOutputStream(file))) {
            out.write('x');
        }
        expected.put("all.1", new byte[] {'x'});
        add("all/deep/inner", noise(10));
        assertHoldsExpected();
    }

    @Test
    void aVastTextIsNeverExpanded() throws IOException {
        Budget budget = Budget.standard();
        Schemes.Entry slp = Schemes.named("slp").orElseThrow();
        Grammar text = Grammar.of("ab".getBytes(UTF_8)).repeat(1L << 49).concat(Grammar.of("tail".getBytes(UTF_8)));
        try (OutputStream out = Files.newOutputStream(file)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            writer.accept(ClassicCodec.store(slp, slp.scheme().fromGrammar(text, budget), budget));
            writer.finish(List.of(
                    new MemberEntry(new byte[] {'v'}, 1L << 50, 0, 0), new MemberEntry(new byte[] {'t'}, 4, 0, 0)));
        }
        collection.add("new", noise(7));
        collection.extract(folder, "t");
        assertEquals("tail", Files.readString(folder.resolve("t")));
        collection.remove("t");
        assertEquals(
                List.of(1L << 50, 7L),
                collection.list().stream().map(Member::length).toList());
        assertThrows(LimitExceededException.class, () -> collection.extract(folder));
        try (Archive archive = Archive.open(file)) {
            archive.verify();
        }
    }

    @Test
    void aFailureChangesNothing() throws IOException {
        add("a", noise(100));
        Files.write(folder.resolve("b"), noise(100));
        byte[] before = Files.readAllBytes(file);
        assertThrows(IOException.class, () -> collection.add(folder, Path.of("b"), Path.of("missing")));
        assertThrows(IllegalArgumentException.class, () -> collection.add(folder.resolve("b")));
        assertThrows(RefrainException.class, () -> collection.add(folder.resolve("b"), Path.of("")));
        assertThrows(RefrainException.class, () -> collection.add("../b", noise(1)));
        assertThrows(RefrainException.class, () -> collection.remove("a", "missing"));
        Options cancelling = Options.defaults().withProgress(bytes -> {
            throw new IOException("cancelled");
        });
        assertThrows(
                IOException.class, () -> FileCollection.at(file, cancelling).add("b", noise(9)));
        assertArrayEquals(before, Files.readAllBytes(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(2, files.count());
        }
    }

    @Test
    void filesAreReplacedOnlyWhenAsked() throws IOException {
        add("a", noise(100));
        Files.writeString(folder.resolve("a"), "mine");
        assertThrows(FileAlreadyExistsException.class, () -> collection.extract(folder));
        assertEquals("mine", Files.readString(folder.resolve("a")));
        collection.overwriting().extract(folder);
        assertArrayEquals(expected.get("a"), Files.readAllBytes(folder.resolve("a")));
    }

    @Test
    void writersAtOnceLoseNothingEvenWhileCreating() throws Exception {
        List<Callable<Object>> jobs = new ArrayList<>();
        for (int job = 0; job < 12; job++) {
            String name = "f" + job;
            expected.put(name, noise(2000));
            jobs.add(() -> {
                collection.add(name, expected.get(name));
                return name;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<Object> done : threads.invokeAll(jobs)) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        assertHoldsExpected();
    }

    private void add(String name, byte[] content) throws IOException {
        collection.add(name, content);
        expected.put(name, content);
    }

    private void edit(String name, int at, int deleted, byte[] inserted) throws IOException {
        int member = collection.list().stream().map(Member::name).toList().indexOf(name);
        try (ArchiveRewrite rewrite = new ArchiveRewrite(file, Budget.standard())) {
            ArchiveEditor editor =
                    new ArchiveEditor(rewrite.reader(), rewrite.reader().members(), member);
            editor.apply(new Edit(at, deleted, inserted, 0));
            editor.commit(rewrite);
        }
        byte[] old = expected.get(name);
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        changed.write(old, 0, at);
        changed.write(inserted);
        changed.write(old, at + deleted, old.length - at - deleted);
        expected.put(name, changed.toByteArray());
    }

    /** Decompressing verifies every checksum as well. */
    private void assertHoldsExpected() throws IOException {
        List<Member> members = collection.list();
        assertEquals(
                List.copyOf(expected.keySet()),
                members.stream().map(Member::name).sorted().toList());
        try (RefrainInputStream in = new RefrainInputStream(Files.newInputStream(file))) {
            for (Member member : members) {
                assertArrayEquals(expected.get(member.name()), in.readNBytes((int) member.length()), member.name());
            }
            assertEquals(-1, in.read());
        }
    }

    private List<Integer> codecs() throws IOException {
        List<Integer> codecs = new ArrayList<>();
        try (ArchiveReader archive = ArchiveReader.open(file, Budget.standard())) {
            for (int volume = 0; volume < archive.volumeCount(); volume++) {
                codecs.add(archive.volume(volume).header().codec());
            }
        }
        return codecs;
    }

    private boolean shows(byte[] secret) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1)
                .contains(new String(secret, 1000, 32, StandardCharsets.ISO_8859_1));
    }

    private byte[] noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
