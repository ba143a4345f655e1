package dev.refrain.bench;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.classic.scheme.crush.CrushScheme;
import dev.refrain.internal.classic.scheme.offline.OfflineScheme;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Random;

/**
 * Table 1 of the CRUSH paper, redone on a stand-in for the Purdue corpus that is cut from a genome. It depends on the core
 * alone, so that {@code refrain-bench/crush-table} can run it from source.
 */
public final class CrushTable {
    private static final int RECORD_BASES = 800;
    private static final int COLUMNS = 60;

    /** These many records come nearest to the sizes of the paper's files. */
    private static final int[] RECORDS = {29, 36, 38, 63, 130, 258, 464};

    private static final int DOUBLED_RECORDS = 258;

    /** Enough to name any position of the largest file. */
    private static final int POSITION_BITS = 19;

    private record Method(String name, String settings, ClassicScheme scheme) {}

    private static final String COSTLY = ", " + POSITION_BITS + "-bit pointers";
    private static final List<Method> METHODS = List.of(
            new Method("offline", "", new OfflineScheme()),
            new Method("crush", "", new CrushScheme()),
            new Method("offline", COSTLY, new OfflineScheme(0, Tuning.DEFAULT_LENGTH, POSITION_BITS)),
            new Method("crush", COSTLY, new CrushScheme(2, Tuning.DEFAULT_LENGTH, POSITION_BITS)),
            new Method("crush", COSTLY + ", no bias", new CrushScheme(0, Tuning.DEFAULT_LENGTH, POSITION_BITS)));

    private CrushTable() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            if (args.length != 1 || args[0].startsWith("--")) {
                throw new IOException("usage: refrain-bench/crush-table GENOME.fa, or - for standard input");
            }
            print(firstSequence(args[0]));
        } catch (IOException e) {
            System.err.println("crush-table: " + e.getMessage());
            System.exit(1);
        }
    }

    private static void print(String genome) throws IOException, InterruptedException {
        System.out.println("Bits per character: Huffman-coded as in the paper (and as a whole archive).\n");
        System.out.print("| records | bytes | bzip2 |");
        for (Method method : METHODS) {
            System.out.print(" `" + method.name() + "`" + method.settings() + " |");
        }
        System.out.println();
        System.out.println("|" + " ---: |".repeat(3 + METHODS.size()));
        for (int records : RECORDS) {
            printRow(Integer.toString(records), standIn(genome, records));
        }
        printRow(DOUBLED_RECORDS + ", doubled", standIn(genome, DOUBLED_RECORDS).repeat(2));
    }

    private static String firstSequence(String name) throws IOException {
        if (!name.equals("-") && !Files.isReadable(Path.of(name))) {
            throw new IOException("cannot read " + name);
        }
        StringBuilder bases = new StringBuilder();
        try (BufferedReader in = new BufferedReader(new InputStreamReader(
                name.equals("-") ? System.in : Files.newInputStream(Path.of(name)), StandardCharsets.ISO_8859_1))) {
            String line = in.readLine();
            if (line == null || !line.startsWith(">")) {
                throw new IOException(name + " is not plain FASTA; unpack it first");
            }
            while ((line = in.readLine()) != null && !line.startsWith(">")) {
                bases.append(line.strip());
            }
        }
        int needed = RECORD_BASES * RECORDS[RECORDS.length - 1];
        if (bases.length() < needed) {
            throw new IOException("the first sequence has " + bases.length() + " bases, but " + needed + " are needed");
        }
        return bases.toString();
    }

    /** Evenly spaced pieces of the genome, under made-up gene names and headers like those of the paper's Figure 4. */
    private static String standIn(String genome, int records) {
        Random random = new Random(records);
        StringBuilder text = new StringBuilder();
        for (int record = 0; record < records; record++) {
            StringBuilder name = new StringBuilder();
            for (int i = 0; i < 3; i++) {
                name.append((char) ('A' + random.nextInt(26)));
            }
            name.append(1 + random.nextInt(9));
            text.append(">" + name + " " + name + " upstream sequence, from -800 to -1\n\n");
            int start = genome.length() / records * record;
            for (int offset = 0; offset < RECORD_BASES; offset += COLUMNS) {
                text.append(genome, start + offset, start + Math.min(RECORD_BASES, offset + COLUMNS));
                text.append('\n');
            }
        }
        return text.toString();
    }

    private static void printRow(String label, String file) throws IOException, InterruptedException {
        byte[] text = file.getBytes(StandardCharsets.ISO_8859_1);
        Budget budget = Budget.standard();
        System.out.printf(Locale.ROOT, "| %s | %,d | %.3f |", label, text.length, 8.0 * bzip2(text) / text.length);
        for (Method method : METHODS) {
            Form form = method.scheme().fromBytes(text, budget);
            Rules rules = ((Form.Productions) form).rules();
            if (!Arrays.equals(text, RulesExpander.expand(rules, text.length))) {
                throw new IOException(method.name() + " did not give back its text");
            }
            ArchiveWriter archive = new ArchiveWriter(OutputStream.nullOutputStream());
            archive.accept(ClassicCodec.store(Schemes.named(method.name()).orElseThrow(), form, budget));
            archive.finish();
            System.out.printf(
                    Locale.ROOT,
                    " %.3f (%.3f) |",
                    (double) huffmanBits(rules) / text.length,
                    8.0 * archive.archiveBytes() / text.length);
        }
        System.out.println();
    }

    private static long bzip2(byte[] text) throws IOException, InterruptedException {
        Path file = Files.createTempFile("crush-table-", ".fa");
        try {
            Process process = new ProcessBuilder("bzip2", "-9")
                    .redirectInput(Files.write(file, text).toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            long size = process.getInputStream().transferTo(OutputStream.nullOutputStream());
            if (process.waitFor() != 0) {
                throw new IOException("bzip2 failed");
            }
            return size;
        } finally {
            Files.delete(file);
        }
    }

    /**
     * The paper's measure: one Huffman code for the book's characters with an end mark for each phrase, and one for the
     * pointers, a byte left over being a phrase of its own. Like the paper, it leaves out the codes' descriptions.
     */
    private static long huffmanBits(Rules rules) {
        long[] pointers = new long[Rules.FIRST_RULE + rules.start()];
        for (int item = rules.begin(rules.start()); item < rules.items(); item++) {
            pointers[rules.symbol(item)]++;
        }
        int endMark = 256;
        long[] book = new long[endMark + 1];
        book[endMark] = rules.start();
        for (int item = 0; item < rules.begin(rules.start()); item++) {
            book[rules.symbol(item)]++;
        }
        for (int value = 0; value < Rules.FIRST_RULE; value++) {
            if (pointers[value] > 0) {
                book[value]++;
                book[endMark]++;
            }
        }
        return huffmanBits(book) + huffmanBits(pointers);
    }

    private static long huffmanBits(long[] counts) {
        PriorityQueue<Long> weights = new PriorityQueue<>();
        Arrays.stream(counts).filter(count -> count > 0).forEach(weights::add);
        long bits = 0;
        while (weights.size() > 1) {
            long merged = weights.remove() + weights.remove();
            bits += merged;
            weights.add(merged);
        }
        return bits;
    }
}
