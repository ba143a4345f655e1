package dev.refrain.naive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.fuzz.Specimens;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Rules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Archives that a release wrote, which every later version must open. Never change or remake one: a failure here means
 * that users' archives would be lost. A release that writes something new adds a folder, with {@link #main}.
 */
class FrozenArchivesTest {
    private static final List<String> FOLDERS = List.of("v1", "v2");

    @SuppressWarnings("ArrayRecordComponent") // Fixtures are never compared.
    private record Fixture(String name, byte[] archive, long length, String sha256) {
        void assertIsText(byte[] text) {
            assertEquals(length + " " + sha256, text.length + " " + digest(text));
        }
    }

    @TestFactory
    Stream<DynamicTest> bothDecodersOpen() throws IOException {
        return fixtures().stream().map(fixture -> DynamicTest.dynamicTest(fixture.name(), () -> open(fixture)));
    }

    @Test
    void everySchemeHasOne() throws IOException {
        Set<String> schemes = new HashSet<>();
        for (Fixture fixture : fixtures()) {
            try (Archive archive = Archive.open(fixture.archive())) {
                schemes.add(archive.scheme());
            }
        }
        assertTrue(schemes.containsAll(Options.schemes()), schemes.toString());
    }

    private static void open(Fixture fixture) throws IOException {
        NaiveDecoder naive = new NaiveDecoder(fixture.archive());
        fixture.assertIsText(naive.text());
        try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(fixture.archive()))) {
            fixture.assertIsText(in.readAllBytes());
        }
        try (Archive archive = Archive.open(fixture.archive())) {
            archive.verify();
            fixture.assertIsText(archive.text().read(0, (int) archive.text().length()));
        }
        try (ArchiveReader reader = ArchiveReader.open(fixture.archive(), Budget.standard())) {
            assertEquals(
                    naive.members(),
                    reader.members().stream().map(FrozenArchivesTest::member).toList());
            for (int i = 0; i < reader.volumeCount(); i++) {
                if (naive.volumes().get(i).codec() >= 16) {
                    Form form = ClassicCodec.load(reader.volume(i), Budget.standard());
                    assertEquals(NaiveOrder.rules(naive.volumes().get(i)), rules(form));
                }
            }
        }
    }

    private static NaiveDecoder.Member member(MemberEntry entry) {
        String name = new String(entry.name(), ISO_8859_1);
        List<String> attributes = new ArrayList<>(List.of(owner(entry)));
        for (MemberEntry directory : entry.directories()) {
            attributes.add(new String(directory.name(), ISO_8859_1) + " " + (directory.mode() & 07777) + " "
                    + directory.modified() + " " + owner(directory));
        }
        return new NaiveDecoder.Member(name, entry.length(), entry.mode(), entry.modified(), attributes);
    }

    private static String owner(MemberEntry entry) {
        MemberEntry.Owner owner = entry.owner();
        return owner == null ? "" : owner.userId() + ":" + owner.user() + ":" + owner.groupId() + ":" + owner.group();
    }

    private static List<String> rules(Form form) {
        List<String> listed = new ArrayList<>();
        if (form instanceof Form.Productions productions) {
            Rules rules = productions.rules();
            for (int rule = 0; rule < rules.count(); rule++) {
                List<String> items = new ArrayList<>();
                for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                    items.add(rules.symbol(item) + "^" + rules.repeat(item));
                }
                listed.add(items.toString());
            }
        }
        return listed;
    }

    private static List<Fixture> fixtures() throws IOException {
        List<Fixture> fixtures = new ArrayList<>();
        for (String folder : FOLDERS) {
            for (String line : new String(resource(folder + "/texts.tsv"), ISO_8859_1)
                    .lines()
                    .skip(1)
                    .toList()) {
                String[] fields = line.split("\t", -1);
                String name = folder + "/" + fields[0];
                fixtures.add(new Fixture(name, resource(name), Long.parseLong(fields[1]), fields[2]));
            }
        }
        return fixtures;
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = FrozenArchivesTest.class.getResourceAsStream("/frozen/" + name)) {
            return in.readAllBytes();
        }
    }

    private static String digest(byte[] text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    /** Fills a new folder with today's archives, and the length and digest of the text that went into each. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectory(Path.of(arguments[0]));
        StringBuilder table = new StringBuilder("archive\tlength\tsha256\n");
        for (List<Specimens.Specimen> specimens : List.of(Specimens.all(1500), Specimens.larger())) {
            for (Specimens.Specimen specimen : specimens) {
                String name = specimen.name() + ".rfn";
                Files.write(folder.resolve(name), specimen.archive(), StandardOpenOption.CREATE_NEW);
                table.append(name + "\t" + specimen.text().length + "\t" + digest(specimen.text()) + "\n");
            }
        }
        Files.writeString(folder.resolve("texts.tsv"), table);
    }
}
