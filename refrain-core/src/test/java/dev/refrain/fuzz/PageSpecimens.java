package dev.refrain.fuzz;

import static dev.refrain.fuzz.PagedDraft.BASES;
import static dev.refrain.fuzz.PagedDraft.LZ;
import static dev.refrain.fuzz.PagedDraft.MATCHES;
import static dev.refrain.fuzz.PagedDraft.PHRASES;
import static dev.refrain.fuzz.PagedDraft.PLAIN;
import static dev.refrain.fuzz.PagedDraft.RECORDS;
import static dev.refrain.fuzz.PagedDraft.SHORT;
import static dev.refrain.fuzz.Specimens.bytes;
import static dev.refrain.fuzz.Specimens.join;
import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.fasta.Genomes;
import dev.refrain.internal.codec.match.QuickParser;
import dev.refrain.internal.codec.phrase.page.PageWriter;
import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.codec.record.RecordSamples;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Archives with each kind of page. {@code PageCoverageTest} checks that they are what their names say. */
public final class PageSpecimens {
    private static final String BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private PageSpecimens() {}

    /** Each has one page, about as small as the writer makes of its kind. */
    public static List<Specimen> small() throws IOException {
        Random random = new Random(1);
        byte[] steps = join(Samples.table(random, 700), bytes("ab".repeat(9)), Samples.noise(random, 130));
        return List.of(
                page("plain", PLAIN, 6, bytes("a plain\npage")),
                page("short", SHORT, 6, bytes("a short page,\na short page\n")),
                page("matches-1", MATCHES, 1, steps),
                page("matches-table", MATCHES, 6, Samples.table(random, 1 << 14)),
                page("quick-steady", PHRASES, 2, bytes(Genomes.random(random, "ab", 3000))),
                page("quick-mixed", PHRASES, 6, Specimens.log(random, 30)),
                page("quick-bursty", PHRASES, 6, bursts(random)),
                page("thorough", PHRASES, 6, Samples.prose(random, 400)),
                page("lz", LZ, 6, Samples.prose(random, 120)),
                page("bases", BASES, 6, reads(random, 2, 40)),
                page("records", RECORDS, 6, records(random, 4)),
                page("records-9", RECORDS, 9, records(random, 4)));
    }

    /** With the counts, distances, ranks and states that only a large page has. No copies are taken out of them. */
    public static List<Specimen> extreme() throws IOException {
        Random random = new Random(1);
        byte[] ends = Samples.noise(random, 200);
        byte[] far = join(ends, new byte[1 << 20], ends, Samples.tangle(random, 10_000));
        byte[] fields = join(RecordSamples.log(1, 300), records(random, 700), rows(random));
        String alike = ("@r\n" + Genomes.bases(random, 90) + "\n+\n" + Genomes.random(random, "#5<?AFI", 90) + "\n")
                .repeat(30);
        return List.of(
                onePage("matches-far", MATCHES, far, QuickParser.write(far), 0),
                crowded(random),
                page("phrases-log", PHRASES, 9, Specimens.log(random, 150)),
                page("lz-mixed", LZ, 9, join(Samples.table(random, 4000), rows(random), Samples.tangle(random, 3000))),
                page("lz-cold", LZ, 6, bytes(Genomes.random(random, BASE64, 6000))),
                page("lz-chain", LZ, 6, chain(random)),
                page("lz-words", LZ, 9, words(random)),
                page("bases-reads", BASES, 6, reads(random, 60, 150)),
                page("bases-alike", BASES, 6, bytes(alike)),
                page("records-fields", RECORDS, 6, fields),
                page("records-fields-9", RECORDS, 9, fields),
                page("records-free", RECORDS, 6, join(records(random, 30), ragged(random))));
    }

    private static Specimen page(String name, int codec, int level, byte[] text) throws IOException {
        return new PagedDraft(codec, text).level(level).specimen(name);
    }

    /** A log of a few shapes, with a column of noise and one that never changes. */
    static byte[] records(Random random, int lines) {
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < lines; line++) {
            text.append(String.format(Locale.ROOT, "2025-03-01 12:%02d:%02d a 7 ", line / 60, line % 60));
            text.append(line % 3 == 1 ? "up" : "at " + (10_000 + random.nextInt(90_000)))
                    .append('\n');
        }
        return bytes(text.toString());
    }

    /** Every other kind of field. */
    private static byte[] rows(Random random) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < 60; row++) {
            text.append(String.format(
                    Locale.ROOT,
                    "2024-02-%02d,09:30:%02d,2024/02/01 10:00:%02d,5,65f854e4c9845c74eb%06x,0x%X,",
                    1 + row / 3,
                    row,
                    row,
                    3 * row / 2,
                    2748 + row));
            text.append("aZ3")
                    .append(Genomes.random(random, "0123456789abcxyzABCXYZ", 15))
                    .append(',');
            text.append(random.nextInt(2000) / 8.0 - 100).append('\n');
        }
        return bytes(text.toString());
    }

    /** Hardly two lines have the same shape. */
    private static byte[] ragged(Random random) {
        StringBuilder text = new StringBuilder();
        for (int field = 0; field < 3000; field++) {
            text.append(Genomes.random(random, "uvwxyz", 1)).append('=').append(random.nextInt(3));
            text.append(field % 6 == 5 ? '\n' : ' ');
        }
        return bytes(text.toString());
    }

    /** Each byte depends on the one before, and on nothing else. */
    private static byte[] chain(Random random) {
        byte[] text = new byte[30_000];
        for (int at = 1; at < text.length; at++) {
            text[at] = (byte) (32 + (5 * text[at - 1] + random.nextInt(16)) % 48);
        }
        return text;
    }

    /** Binary numbers of four bytes each. */
    private static byte[] words(Random random) {
        ByteBuffer words = ByteBuffer.allocate(8000);
        for (int value = 0; words.hasRemaining(); value += random.nextInt(300)) {
            words.putInt(value);
        }
        return words.array();
    }

    /** FASTQ from both strands of one genome, with errors, in every alphabet. */
    private static byte[] reads(Random random, int count, int length) {
        String genome = Genomes.bases(random, 4 * length);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            int at = random.nextInt(3 * length);
            StringBuilder edited = new StringBuilder(Genomes.substitute(random, genome.substring(at, at + length), 2));
            edited.deleteCharAt(length / 2).setCharAt(length / 4, i % 7 == 1 ? 'N' : 'A');
            String read = i % 3 == 2 ? Genomes.reverseComplement(edited.toString()) : edited.toString();
            read = i % 5 == 4 ? read.replace('T', 'U') : read;
            read = i % 4 == 3 ? read.toLowerCase(Locale.ROOT) : read;
            text.append("@a" + i + "\n" + read + "\n+\n" + Genomes.random(random, "#5<?FFFIII", read.length()) + "\n");
        }
        return bytes(text.toString());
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
        return onePage("quick-crowded", PHRASES, bytes(text.toString()), page, phrases);
    }

    private static Specimen onePage(String name, int codec, byte[] text, byte[] page, int phrases) throws IOException {
        Volume.Header header = new Volume.Header(codec, text.length, Crc32c.of(text), phrases);
        Volume volume = Volume.of(header, List.of(PagedDraft.layout(new Copies(), 0), page));
        return new Specimen(name, archive(List.of(volume)), text);
    }

    /** An archive with sound checksums of its parts, whatever they hold. */
    static byte[] archive(List<Volume> volumes) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(archive);
        for (Volume volume : volumes) {
            writer.accept(volume);
        }
        writer.finish();
        return archive.toByteArray();
    }
}
