package dev.refrain.internal.container.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArchiveEditorTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void editsOfManyVolumesEqualEditsOfAnArray() throws IOException {
        Random random = new Random(7);
        for (int round = 0; round < 25; round++) {
            ByteArrayOutputStream archives = new ByteArrayOutputStream();
            ByteArrayOutputStream texts = new ByteArrayOutputStream();
            for (int volumes = 1 + random.nextInt(3); volumes > 0; volumes--) {
                byte[] part = random.nextInt(6) == 0 ? new byte[0] : RandomRules.text(RandomRules.make(random, 3000));
                archives.writeBytes(compress(part, random.nextBoolean() ? "phrasebook" : "lz77"));
                texts.writeBytes(part);
            }
            byte[] archive = archives.toByteArray();
            byte[] text = texts.toByteArray();
            for (int generation = 0; generation < 5; generation++) {
                List<Edit> edits = new ArrayList<>();
                for (int count = 1 + random.nextInt(4); count > 0; count--) {
                    int at = random.nextInt(4) == 0 ? text.length * random.nextInt(2) : random.nextInt(text.length + 1);
                    int delete = Math.min(text.length - at, random.nextInt(1 << random.nextInt(14)));
                    byte[] insert = new byte[random.nextInt(1 << random.nextInt(14))];
                    random.nextBytes(insert);
                    edits.add(new Edit(at, delete, insert, 0));
                    ByteArrayOutputStream next = new ByteArrayOutputStream();
                    next.write(text, 0, at);
                    next.writeBytes(insert);
                    next.write(text, at + delete, text.length - at - delete);
                    text = next.toByteArray();
                }
                archive = edit(archive, edits);
                assertArrayEquals(text, new RefrainInputStream(new ByteArrayInputStream(archive)).readAllBytes());
                try (ArchiveReader reader = ArchiveReader.open(archive, BUDGET)) {
                    assertArrayEquals(text, RandomRules.text(reader.text()));
                    assertEquals(Crc32c.of(text), reader.checksum());
                }
            }
        }
    }

    @Test
    void aSmallEditAddsLittleAndUndoingItRestoresTheFile() throws IOException {
        byte[] original = compress("a line of a long history\n".repeat(4000).getBytes(UTF_8), "phrasebook");
        byte[] edited = edit(original, List.of(new Edit(50_000, 0, "news".getBytes(UTF_8), 0)));
        assertTrue(edited.length - original.length < 60);
        assertArrayEquals(original, edit(edited, List.of(new Edit(50_000, 4, new byte[0], 0))));
    }

    @Test
    void theLongestTextIsEditedWithoutBeingRead() throws IOException {
        long half = Grammar.MAX_LENGTH / 2;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        Form runs = new Form.Runs(new byte[] {'a', 'b'}, new long[] {half, half});
        writer.accept(ClassicCodec.store(Schemes.named("rle").orElseThrow(), runs, BUDGET));
        writer.finish();
        for (long at : new long[] {12_345, half - 1, half + half / 3}) {
            byte[] edited = edit(out.toByteArray(), List.of(new Edit(at, 2, "XY".getBytes(UTF_8), 0)));
            try (ArchiveReader reader = ArchiveReader.open(edited, BUDGET)) {
                assertEquals("edited", reader.scheme());
                assertEquals("XY", new String(RandomRules.text(reader.text().slice(at, at + 2)), UTF_8));
                assertEquals(GrammarChecksum.of(reader.text()), reader.checksum());
            }
        }
        byte[] shortened = edit(out.toByteArray(), List.of(new Edit(1, 2 * half - 2, new byte[0], 0)));
        assertEquals(
                "ab", new String(new RefrainInputStream(new ByteArrayInputStream(shortened)).readAllBytes(), UTF_8));
        assertThrows(
                LimitExceededException.class, () -> edit(out.toByteArray(), List.of(new Edit(0, 0, new byte[1], 0))));
    }

    @Test
    void aDamagedListOfEditsIsRefused() throws IOException {
        byte[] text = "some text to edit, some text to keep".getBytes(UTF_8);
        byte[] archive = edit(compress(text, "lz78"), List.of(new Edit(5, 4, "words".getBytes(UTF_8), 0)));
        int refusals = 0;
        try (ArchiveReader reader = ArchiveReader.open(archive, BUDGET)) {
            Volume good = reader.volume(0);
            for (int bit = 0; bit < 8 * good.partLength(1); bit++) {
                byte[] list = good.part(1).clone();
                list[bit / 8] ^= (byte) (1 << (bit % 8));
                Volume bad = Volume.of(good.header(), List.of(good.part(0), list));
                try {
                    Codecs.open(bad, new Cache(0), BUDGET);
                    Codecs.decode(bad, OutputStream.nullOutputStream(), BUDGET);
                } catch (RefrainException refusal) {
                    assertFalse(String.valueOf(refusal.getMessage()).contains("\n"));
                    refusals++;
                }
            }
            // Only the wrapped volume's size, and which classic scheme it names, do not bear on the text.
            assertTrue(refusals >= 8 * good.partLength(1) - 12);
        }
    }

    private static byte[] edit(byte[] archive, List<Edit> edits) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ArchiveReader reader = ArchiveReader.open(archive, BUDGET)) {
            ArchiveEditor editor = new ArchiveEditor(reader, reader.members(), 0);
            for (Edit edit : edits) {
                editor.apply(edit);
            }
            editor.writeTo(out);
        }
        return out.toByteArray();
    }

    private static byte[] compress(byte[] text, String scheme) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream stream =
                new RefrainOutputStream(out, Options.defaults().withScheme(scheme))) {
            stream.write(text);
        }
        return out.toByteArray();
    }
}
