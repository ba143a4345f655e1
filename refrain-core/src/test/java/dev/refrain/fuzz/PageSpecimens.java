package dev.refrain.fuzz;

import static dev.refrain.fuzz.Specimens.bytes;
import static dev.refrain.fuzz.Specimens.join;
import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.fasta.Genomes;
import dev.refrain.internal.codec.match.QuickParser;
import dev.refrain.internal.codec.phrase.page.PageWriter;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Phrasebook archives with each kind of page. The naive decoder's tests check that they are what their names say. */
public final class PageSpecimens {
    private PageSpecimens() {}

    /** Each has one page, about as small as the writer makes of its kind. */
    public static List<Specimen> small() throws IOException {
        Random random = new Random(1);
        byte[] steps = join(Samples.table(random, 700), bytes("ab".repeat(9)), Samples.noise(random, 130));
        return List.of(
                compress("matches-1", steps, 1),
                compress("matches-table", Samples.table(random, 1 << 14), 6),
                compress("quick-steady", bytes(Genomes.random(random, "ab", 3000)), 2),
                compress("quick-mixed", Specimens.log(random, 30), 6),
                compress("quick-bursty", bursts(random), 6),
                compress("thorough", Samples.prose(random, 400), 6));
    }

    /** With the counts, distances and ranks that only a large page has. No copies are taken out of them. */
    static List<Specimen> extreme() throws IOException {
        Random random = new Random(1);
        byte[] ends = Samples.noise(random, 200);
        byte[] far = join(ends, new byte[1 << 20], ends, Samples.tangle(random, 10_000));
        return List.of(onePage("matches-far", far, QuickParser.write(far), true, 0), crowded(random));
    }

    private static Specimen compress(String name, byte[] text, int level) throws IOException {
        return Specimens.compress(name, text, Specimens.OPTIONS.withLevel(level));
    }

    /** Each stretch has a few letters of its own. */
    private static byte[] bursts(Random random) {
        StringBuilder text = new StringBuilder();
        for (int first = ' '; first < 240; first += 3) {
            text.append(Genomes.random(random, "" + (char) first + (char) (first + 1) + (char) (first + 2), 24));
        }
        return bytes(text.toString());
    }

    /** A quick page with a phrase of 300 items, and over 2^14 phrases that start alike and so share a shelf. */
    private static Specimen crowded(Random random) throws IOException {
        int phrases = 17_000;
        String stem = Genomes.random(random, "stem", 3);
        String lengthy = Genomes.random(random, "long", 300);
        List<String> texts = new ArrayList<>(List.of(lengthy, stem));
        List<Integer> symbols = new ArrayList<>();
        (lengthy + stem).chars().forEach(symbols::add);
        int[] begins = new int[phrases + 2];
        begins[1] = lengthy.length();
        for (int phrase = 2; phrase < phrases; phrase++) {
            begins[phrase] = symbols.size();
            char last = (char) ('0' + phrase % 3);
            symbols.addAll(List.of(FIRST_RULE + 1, (int) last));
            texts.add(stem + last);
        }
        begins[phrases] = symbols.size();
        StringBuilder text = new StringBuilder();
        for (int phrase : IntStream.concat(IntStream.range(0, phrases), random.ints(400, 0, phrases))
                .toArray()) {
            symbols.add(FIRST_RULE + phrase);
            text.append(texts.get(phrase));
        }
        begins[phrases + 1] = symbols.size();
        int[] items = symbols.stream().mapToInt(Integer::intValue).toArray();
        byte[] page = PageWriter.write(new Rules(phrases + 1, begins, items, null), false);
        return onePage("quick-crowded", bytes(text.toString()), page, false, phrases);
    }

    private static Specimen onePage(String name, byte[] text, byte[] page, boolean ofMatches, int phrases)
            throws IOException {
        Volume.Header header = new Volume.Header(PhrasebookCodec.ID, text.length, Crc32c.of(text), phrases);
        return new Specimen(name, archive(Volume.of(header, List.of(table(text.length, ofMatches), page))), text);
    }

    /** The first part of a volume with one page and no copies. */
    static byte[] table(long length, boolean ofMatches) {
        ByteWriter table = new ByteWriter();
        table.writeVarint(2 * length + (ofMatches ? 1 : 0));
        table.writeVarint(0);
        return table.toArray();
    }

    /** An archive with sound checksums of its parts, whatever they hold. */
    static byte[] archive(Volume volume) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(archive);
        writer.accept(volume);
        writer.finish();
        return archive.toByteArray();
    }
}
