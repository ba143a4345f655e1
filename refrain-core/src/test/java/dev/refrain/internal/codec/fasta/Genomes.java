package dev.refrain.internal.codec.fasta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Makes sequences and FASTA texts for tests. */
public final class Genomes {
    public static final String AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY";

    private Genomes() {}

    public static String random(Random random, String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) {
            text.append(alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return text.toString();
    }

    public static String bases(Random random, int length) {
        return random(random, "ACGT", length);
    }

    public static String reverseComplement(String sequence) {
        StringBuilder reversed = new StringBuilder();
        for (int i = sequence.length() - 1; i >= 0; i--) {
            int at = "ACGTRYKMBVDH".indexOf(sequence.charAt(i));
            reversed.append(at < 0 ? sequence.charAt(i) : "TGCAYRMKVBHD".charAt(at));
        }
        return reversed.toString();
    }

    public static String substitute(Random random, String sequence, int count) {
        char[] changed = sequence.toCharArray();
        for (int i = 0; i < count; i++) {
            changed[random.nextInt(changed.length)] = "ACGT".charAt(random.nextInt(4));
        }
        return new String(changed);
    }

    /** Makes edits of every kind that the model knows. */
    public static String mutate(Random random, String sequence, int edits) {
        StringBuilder text = new StringBuilder(sequence);
        for (int i = 0; i < edits; i++) {
            int at = random.nextInt(text.length() + 1);
            int size = 1 + random.nextInt(1 << random.nextInt(9));
            int end = Math.min(at + size, text.length());
            switch (random.nextInt(12)) {
                case 0 -> text.insert(at, bases(random, size));
                case 1 -> text.delete(at, end);
                case 2 -> text.replace(at, end, "N".repeat(end - at));
                case 3 -> text.replace(at, end, reverseComplement(text.substring(at, end)));
                case 4 -> text.insert(end, reverseComplement(text.substring(at, end)));
                case 5 -> text.insert(at, bases(random, 1 + random.nextInt(5)).repeat(size));
                case 6 -> text.replace(at, Math.min(at + 1, end), random(random, "RYKMSWBDHV-.*X", 1));
                default -> text.replace(at, Math.min(at + 2, end), bases(random, Math.min(2, end - at)));
            }
        }
        return text.toString();
    }

    /** Sequences that each descend from an earlier one, on either strand. */
    public static List<String> family(Random random, int count, int length) {
        List<String> family = new ArrayList<>(List.of(bases(random, length)));
        while (family.size() < count) {
            String child = mutate(random, family.get(random.nextInt(family.size())), random.nextInt(2 + length / 40));
            family.add(random.nextInt(4) == 0 ? reverseComplement(child) : child);
        }
        return family;
    }

    public static String record(String header, String sequence, int width, String ending) {
        StringBuilder text = new StringBuilder(">" + header + ending);
        for (int at = 0; at < sequence.length(); at += width) {
            text.append(sequence, at, Math.min(at + width, sequence.length())).append(ending);
        }
        return text.toString();
    }

    /** Records named s0, s1 and so on, in lines of 60. */
    public static byte[] fasta(List<String> sequences) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < sequences.size(); i++) {
            text.append(record("s" + i + " sample", sequences.get(i), 60, "\n"));
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Puts stretches in lower case. */
    public static String softMask(Random random, String sequence) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < sequence.length(); ) {
            int end = Math.min(at + 1 + random.nextInt(1 << random.nextInt(11)), sequence.length());
            String stretch = sequence.substring(at, end);
            text.append(random.nextBoolean() ? stretch.toLowerCase(Locale.ROOT) : stretch);
            at = end;
        }
        return text.toString();
    }

    /** Records named s0, s1 and so on, with ragged lines, mixed endings, blank lines, comments and no final newline. */
    public static byte[] untidyFasta(Random random, List<String> sequences) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < sequences.size(); i++) {
            String sequence = sequences.get(i);
            String ending = random.nextBoolean() ? "\n" : "\r\n";
            int width = 1 + random.nextInt(random.nextInt(8) == 0 ? 100_000 : 100);
            text.append(">s").append(i).append(random.nextBoolean() ? "\tré > x" : "");
            for (int at = 0; at < sequence.length(); ) {
                text.append(ending);
                int end = Math.min(at + (random.nextInt(30) == 0 ? random.nextInt(width) : width), sequence.length());
                text.append(sequence, at, end);
                text.append(random.nextInt(200) > 0 ? "" : random.nextBoolean() ? " " : ending + "; a comment");
                at = end;
            }
            text.append(i + 1 < sequences.size() || random.nextBoolean() ? ending : "");
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Words drawn from a small vocabulary. */
    public static byte[] prose(Random random, int length) {
        String[] words = new String[500];
        for (int i = 0; i < words.length; i++) {
            words[i] = random(random, "etaoinshrdlu", 2 + random.nextInt(7));
        }
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(words[random.nextInt(words.length)]).append(random.nextInt(12) == 0 ? '\n' : ' ');
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
