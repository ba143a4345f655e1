package dev.refrain.internal.classic.scheme;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormToGrammar;
import dev.refrain.internal.classic.listing.ListingReader;
import dev.refrain.internal.classic.listing.ListingWriter;
import dev.refrain.internal.classic.listing.Listings;
import dev.refrain.internal.classic.scheme.slp.SlpScheme;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesToGrammar;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every registered scheme promises. A new scheme is tested by being registered. */
class SchemeContractTest {
    private static final Budget BUDGET = Budget.standard();
    private static final Set<String> MANY_ANSWERS = Set.of("slp", "avl", Schemes.IMPORTED);
    private static final Path VECTORS = Path.of("src/test/resources/vectors");
    private static final List<Sample> SAMPLES = new ArrayList<>();

    /** A text, and many grammars of it. */
    private static final class Sample {
        final byte[] text;
        final List<Grammar> grammars = new ArrayList<>();

        Sample(byte[] text) throws IOException {
            this.text = text;
            grammars.add(Grammar.of(text));
            for (Schemes.Entry source : Schemes.ALL) {
                grammars.add(FormToGrammar.convert(source.scheme().fromBytes(text, BUDGET), BUDGET));
            }
        }
    }

    private interface Promise {
        void check(Schemes.Entry entry) throws IOException;
    }

    @BeforeAll
    static void makeSamples() throws IOException {
        Random random = new Random(4);
        byte[] noise = new byte[700];
        random.nextBytes(noise);
        SAMPLES.add(new Sample(noise));
        for (String text : List.of(
                "",
                "a",
                "\0\0",
                "ab",
                "aaa",
                "abababa",
                "a".repeat(1000),
                "abc".repeat(333) + "ab",
                "aaaaaaab".repeat(9) + "\u00ff\"\\\n".repeat(40),
                "the north quay, the south quay, and the north quay again; ".repeat(7) + "the end",
                substituted("ab", "a", 14),
                substituted("ab", "ba", 10))) {
            SAMPLES.add(new Sample(text.getBytes(ISO_8859_1)));
        }
        for (int round = 0; round < 14; round++) {
            Rules lopsided = RandomRules.make(random, 2000);
            Sample sample = new Sample(RandomRules.text(lopsided));
            sample.grammars.add(RulesToGrammar.convert(lopsided, BUDGET));
            SAMPLES.add(sample);
        }
    }

    @TestFactory
    Stream<DynamicTest> survivesStorage() {
        return forEachScheme(entry -> {
            for (Sample sample : SAMPLES) {
                Form form = entry.scheme().fromBytes(sample.text, BUDGET);
                Volume volume = ClassicCodec.store(entry, form, BUDGET);
                assertEquals(sample.text.length, volume.header().length());
                assertEquals(Crc32c.of(sample.text), volume.header().checksum());
                assertEquals(listing(entry, form), listing(entry, ClassicCodec.load(volume, BUDGET)));
                assertArrayEquals(sample.text, RandomRules.text(Codecs.open(volume, new Cache(0), BUDGET)));
                ByteArrayOutputStream decoded = new ByteArrayOutputStream();
                Codecs.decode(volume, decoded, BUDGET);
                assertArrayEquals(sample.text, decoded.toByteArray());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> survivesItsListing() {
        return forEachScheme(entry -> {
            for (Sample sample : SAMPLES) {
                String listing = listing(entry, entry.scheme().fromBytes(sample.text, BUDGET));
                Form read =
                        ListingReader.read(listing.getBytes(ISO_8859_1), BUDGET).form();
                assertArrayEquals(sample.text, RandomRules.text(FormToGrammar.convert(read, BUDGET)));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> convertingEqualsCompressing() {
        return forEachScheme(entry -> {
            if (!entry.scheme().restructures()) {
                assertThrows(RefrainException.class, () -> entry.scheme().fromGrammar(Grammar.of(new byte[9]), BUDGET));
                return;
            }
            for (Sample sample : SAMPLES) {
                String expected = listing(entry, entry.scheme().fromBytes(sample.text, BUDGET));
                for (Grammar source : sample.grammars) {
                    Form form = entry.scheme().fromGrammar(source, BUDGET);
                    if (MANY_ANSWERS.contains(entry.name())) {
                        assertArrayEquals(sample.text, RandomRules.text(FormToGrammar.convert(form, BUDGET)));
                    } else {
                        assertEquals(expected, listing(entry, form));
                    }
                    if (entry.scheme() instanceof SlpScheme shape) {
                        assertTrue(shape.accepts(((Form.Productions) form).rules()));
                    }
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> matchesTheVectors() {
        List<String> schemes = List.of("rle", "lz77", "lz77-noself", "lz78", "lzw", "repair");
        return forEach(schemes.stream().map(name -> Schemes.named(name).orElseThrow()), entry -> {
            for (String name : List.of("ferry", "figure4", "runs")) {
                Form form = entry.scheme().fromBytes(Files.readAllBytes(VECTORS.resolve(name + ".txt")), BUDGET);
                Form stored = ClassicCodec.load(ClassicCodec.store(entry, form, BUDGET), BUDGET);
                assertEquals(Files.readString(VECTORS.resolve(name + "." + entry.name())), listing(entry, stored));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> refusesATextTooLargeForMemory() {
        return forEachScheme(entry -> {
            List<Volume> volumes = new ArrayList<>();
            try (VolumeEncoder encoder = ClassicCodec.encoder(entry, new Budget(1 << 20, 1, 1), volumes::add)) {
                Exception refusal =
                        assertThrows(LimitExceededException.class, () -> encoder.write(new byte[1 << 20], 0, 1 << 20));
                assertTrue(String.valueOf(refusal.getMessage()).contains("MiB of memory"));
            }
            assertTrue(volumes.isEmpty());
        });
    }

    @TestFactory
    Stream<DynamicTest> damageGivesTheTextOrARefusal() {
        return forEachScheme(entry -> {
            Random random = new Random(entry.codec());
            for (Sample sample : SAMPLES.subList(7, SAMPLES.size())) {
                Volume good = ClassicCodec.store(entry, entry.scheme().fromBytes(sample.text, BUDGET), BUDGET);
                Volume bad = damaged(good, random);
                ByteArrayOutputStream decoded = new ByteArrayOutputStream();
                try {
                    ListingWriter.write(entry, ClassicCodec.load(bad, BUDGET), BUDGET, OutputStream.nullOutputStream());
                    Codecs.decode(bad, decoded, BUDGET);
                    assertArrayEquals(sample.text, decoded.toByteArray());
                } catch (RefrainException refusal) {
                    assertFalse(String.valueOf(refusal.getMessage()).contains("\n"));
                }
            }
        });
    }

    private static Volume damaged(Volume volume, Random random) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        for (int i = 0; i < volume.partCount(); i++) {
            parts.add(volume.part(i));
        }
        int victim = random.nextInt(parts.size());
        byte[] part = Arrays.copyOf(parts.get(victim), parts.get(victim).length + random.nextInt(2));
        part[random.nextInt(random.nextBoolean() ? part.length : Math.min(4, part.length))] ^=
                (byte) (1 << random.nextInt(8));
        parts.set(victim, part);
        return Volume.of(volume.header(), parts);
    }

    /** What repeatedly substituting for a and b makes of a: the Fibonacci and Thue-Morse words. */
    private static String substituted(String forA, String forB, int times) {
        String word = "a";
        for (int i = 0; i < times; i++) {
            word = word.replace("b", "B").replace("a", forA).replace("B", forB);
        }
        return word;
    }

    private static String listing(Schemes.Entry entry, Form form) throws IOException {
        return Listings.of(entry.name(), form);
    }

    private static Stream<DynamicTest> forEachScheme(Promise promise) {
        return forEach(Schemes.ALL.stream(), promise);
    }

    private static Stream<DynamicTest> forEach(Stream<Schemes.Entry> schemes, Promise promise) {
        return schemes.map(entry -> DynamicTest.dynamicTest(entry.name(), () -> promise.check(entry)));
    }
}
