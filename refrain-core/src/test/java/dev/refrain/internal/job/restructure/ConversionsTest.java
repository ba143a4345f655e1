package dev.refrain.internal.job.restructure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.CorruptArchiveException;
import dev.refrain.NeedsExpansionException;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import dev.refrain.Text;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.equality.lce.TextComparison;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConversionsTest {
    private static final List<String> ONE_ANSWER =
            List.of("rle", "lz77", "lz77-noself", "lz78", "lzw", "repair", "bisection", "esp", "canonical");
    private static final List<String> MANY_ANSWERS = List.of("slp", "avl", "phrasebook");
    private static final Budget BUDGET = Budget.standard();

    private static Options to(String scheme) {
        return Options.defaults().withScheme(scheme);
    }

    private static byte[] compress(byte[] text, String scheme) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(archive, to(scheme))) {
            out.write(text);
        }
        return archive.toByteArray();
    }

    private static byte[] decompress(byte[] archive) throws IOException {
        return new RefrainInputStream(new ByteArrayInputStream(archive)).readAllBytes();
    }

    private static byte[] convert(byte[] archive, String scheme) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Conversions.convert(Archive.open(archive), to(scheme), out);
        return out.toByteArray();
    }

    private static byte[] archiveOf(Grammar text, String scheme) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Converter.to(scheme, 6, BUDGET).restructure(text, out);
        return out.toByteArray();
    }

    @Test
    void everyPairOfSchemesConvertsToWhatCompressingGives() throws IOException {
        Random random = new Random(1);
        List<Grammar> samples = new ArrayList<>(List.of(
                Grammar.EMPTY,
                SampleTexts.of("x"),
                SampleTexts.of("a").repeat(777),
                SampleTexts.of("abc").repeat(301),
                Words.fibonacci(15)));
        for (int trial = 0; trial < Integer.getInteger("refrain.trials", 3); trial++) {
            samples.add(SampleTexts.random(random, 1 + random.nextInt(3000)));
        }
        for (Grammar sample : samples) {
            byte[] text = RandomRules.text(sample);
            List<byte[]> sources = new ArrayList<>();
            for (String from : Options.schemes()) {
                sources.add(compress(text, from));
            }
            for (String target : ONE_ANSWER) {
                byte[] expected = sources.get(Options.schemes().indexOf(target));
                for (byte[] source : sources) {
                    assertArrayEquals(
                            expected,
                            convert(source, target),
                            Archive.open(source).scheme() + " to " + target);
                }
            }
            for (String target : MANY_ANSWERS) {
                for (byte[] source : sources) {
                    byte[] converted = convert(source, target);
                    assertEquals(target, Archive.open(converted).scheme());
                    assertArrayEquals(text, decompress(converted));
                }
            }
        }
    }

    @Test
    void textsTooLongToExpandConvertAndComeBack() throws IOException {
        for (Grammar text : List.of(Words.fibonacci(88), Words.thueMorse(60))) {
            for (String scheme : List.of("lz77", "lz77-noself", "repair", "esp", "canonical", "avl", "phrasebook")) {
                ArchiveReader back = ArchiveReader.open(convert(archiveOf(text, scheme), "slp"), BUDGET);
                assertEquals(-1, TextComparison.mismatch(text, back.text(), BUDGET), scheme);
            }
        }
    }

    @Test
    void anEditedTextIsWrittenAsIfCompressedAfresh() throws IOException {
        byte[] original = "to be or not to be, ".repeat(50).getBytes(StandardCharsets.US_ASCII);
        Text edited =
                Archive.open(compress(original, "lzw")).text().delete(7, 90).insert(3, new byte[] {'!'});
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Conversions.convert(edited, to("repair"), out);
        assertArrayEquals(compress(edited.read(0, (int) edited.length()), "repair"), out.toByteArray());
    }

    @Test
    void membersSurviveBothRoutes() throws IOException {
        Schemes.Entry rle = Schemes.named("rle").orElseThrow();
        ByteArrayOutputStream collection = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(collection);
        writer.accept(ClassicCodec.store(rle, new Form.Runs(new byte[] {'a', 'b'}, new long[] {40, 2}), BUDGET));
        writer.finish(List.of(
                new MemberEntry(new byte[] {'x'}, 30, 0100600, 5), new MemberEntry(new byte[] {'y'}, 12, 0100755, 9)));
        ByteArrayOutputStream recompressed = new ByteArrayOutputStream();
        Conversions.recompress(Archive.open(collection.toByteArray()), to("weaver"), recompressed);
        for (byte[] archive : List.of(convert(collection.toByteArray(), "lz78"), recompressed.toByteArray())) {
            List<String> members = ArchiveReader.open(archive, BUDGET).members().stream()
                    .map(m -> (char) m.name()[0] + " " + m.length() + " " + Integer.toOctalString(m.mode()) + " "
                            + m.modified())
                    .toList();
            assertEquals(List.of("x 30 100600 5", "y 12 100755 9"), members);
            assertEquals("a".repeat(40) + "bb", new String(decompress(archive), StandardCharsets.US_ASCII));
        }
    }

    @Test
    void aWrongChecksumIsNotLaundered() throws IOException {
        Schemes.Entry rle = Schemes.named("rle").orElseThrow();
        int wrong = GrammarChecksum.of(SampleTexts.of("bbb"));
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(archive);
        writer.accept(ClassicCodec.store(rle, new Form.Runs(new byte[] {'a'}, new long[] {3}), 3, wrong));
        writer.finish();
        assertThrows(CorruptArchiveException.class, () -> convert(archive.toByteArray(), "lz77"));
    }

    @Test
    void schemesWithoutARouteSaySo() throws IOException {
        byte[] archive = compress(new byte[100], "rle");
        for (String scheme : List.of("offline", "crush", "weaver")) {
            String message = assertThrows(NeedsExpansionException.class, () -> convert(archive, scheme))
                    .getMessage();
            assertTrue(message.startsWith(scheme), message);
        }
    }

    @Test
    void distanceSeparatesRelatedTextsFromUnrelatedOnes() throws IOException {
        Random random = new Random(2);
        byte[] first = new byte[3000];
        byte[] second = new byte[3000];
        random.nextBytes(first);
        random.nextBytes(second);
        Text text = Text.of(first);
        Text edited = text.delete(1000, 1020);
        assertTrue(Conversions.distance(text, edited, to("lz77")) < 0.05);
        assertTrue(Conversions.distance(text, Text.of(second), to("lz77")) > 0.9);
        assertEquals(Conversions.distance(text, edited, to("lzw")), Conversions.distance(edited, text, to("lzw")));
    }
}
