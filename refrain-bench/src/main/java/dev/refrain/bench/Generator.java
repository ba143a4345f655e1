package dev.refrain.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes logs and histories of any size, to measure how time and memory grow. A shorter one starts a longer one. */
final class Generator {
    private static final int TEMPLATES = 300;
    private static final int DOCUMENT_LINES = 2500;

    private final Random random = new Random(1);
    private final List<String> vocabulary = new ArrayList<>();

    private Generator() {
        for (int word = 0; word < 20_000; word++) {
            StringBuilder letters = new StringBuilder();
            for (int syllables = 1 + random.nextInt(3); syllables > 0; syllables--) {
                letters.append("tnsrhldcmfpgwb".charAt(skewed(14))).append("eaoiu".charAt(skewed(5)));
            }
            vocabulary.add(letters.toString());
        }
    }

    /** Writes a log and a history of the sizes of the largest real ones that we measure, and of ten times that. */
    static void writeAll(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (long times : new long[] {1, 10}) {
            try (OutputStream out = create(folder, "log-" + 50 * times + "MB.log")) {
                new Generator().writeLog(50_000_000 * times, out);
            }
            try (OutputStream out = create(folder, "history-" + 170 * times + "MB.txt")) {
                new Generator().writeHistory(170_000_000 * times, out);
            }
        }
    }

    private static OutputStream create(Path folder, String name) throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)), 1 << 16);
    }

    private void writeLog(long length, OutputStream out) throws IOException {
        List<String> templates = new ArrayList<>();
        for (int template = 0; template < TEMPLATES; template++) {
            String source = words(4).replace(' ', '.');
            templates.add((template % 9 == 8 ? " WARN " : " INFO ") + source + ": " + words(3 + random.nextInt(12)));
        }
        long millis = 1_700_000_000_000L;
        int template = 0;
        for (long written = 0; written < length; ) {
            millis += skewed(400);
            template = random.nextInt(4) == 0 ? skewed(TEMPLATES) : (template + 1) % TEMPLATES;
            String fields = template % 3 == 0 ? " task_" + (millis / 60_000 + skewed(40)) : "";
            String size = template % 7 == 0 ? " bytes=" + skewed(1_000_000) : "";
            written += write(Instant.ofEpochMilli(millis) + templates.get(template) + fields + size + "\n", out);
        }
    }

    private void writeHistory(long length, OutputStream out) throws IOException {
        List<String> lines = new ArrayList<>();
        while (lines.size() < DOCUMENT_LINES) {
            lines.add(words(12));
        }
        for (long written = 0; written < length; ) {
            written += write(String.join("\n", lines) + "\n", out);
            for (int edits = 1 + skewed(8); edits > 0; edits--) {
                int at = random.nextInt(lines.size() - 1);
                switch (random.nextInt(4)) {
                    case 0 -> lines.add(at, words(12));
                    case 1 -> lines.remove(at);
                    case 2 -> lines.add(random.nextInt(lines.size() - 1), lines.remove(at));
                    default -> lines.set(at, lines.get(at).replaceFirst(" [a-z]+ ", " " + words(1) + " "));
                }
            }
        }
    }

    private static int write(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(US_ASCII));
        return text.length();
    }

    private String words(int count) {
        List<String> words = new ArrayList<>();
        while (words.size() < count) {
            words.add(vocabulary.get(skewed(vocabulary.size())));
        }
        return String.join(" ", words);
    }

    /** Below {@code bound}, with small values as much likelier as in Zipf's law. */
    private int skewed(int bound) {
        return (int) StrictMath.pow(bound + 1, random.nextDouble()) - 1;
    }
}
