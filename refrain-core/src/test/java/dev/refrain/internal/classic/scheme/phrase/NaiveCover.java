package dev.refrain.internal.classic.scheme.phrase;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Rules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Phrase replacement done the slow way, on strings, as the papers describe it. */
public final class NaiveCover {
    private static final char COVERED = '\uFFFF';

    private final String text;
    private final StringBuilder uncovered;
    private final List<String> book = new ArrayList<>();
    private final int[] numbers;
    private final double entropy;

    public NaiveCover(String text) {
        this.text = text;
        uncovered = new StringBuilder(text);
        numbers = new int[text.length()];
        entropy = Gain.entropy(bytes(text));
    }

    public static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    /** A short text of runs, periodic stretches, copies and noise. */
    public static String randomText(Random random, int maxLength) {
        int length = random.nextInt(maxLength + 1);
        String alphabet = "ab%\u00e9cdefgh".substring(0, 2 + random.nextInt(9));
        StringBuilder text = new StringBuilder();
        int period = 1 + random.nextInt(4);
        while (text.length() < length) {
            int kind = text.length() < period ? 0 : random.nextInt(4);
            int distance = kind < 2 ? period : 1 + random.nextInt(text.length());
            for (int i = 1 + random.nextInt(kind == 0 ? 6 : maxLength / 3); i > 0; i--) {
                text.append(
                        kind == 0
                                ? alphabet.charAt(random.nextInt(alphabet.length()))
                                : text.charAt(text.length() - distance));
            }
        }
        return text.substring(0, length);
    }

    /** Every distinct string of 2 to {@code maxLength} bytes: the longest first, then by first occurrence. */
    public List<String> strings(int maxLength) {
        Set<String> strings = new LinkedHashSet<>();
        for (int length = Math.min(maxLength, text.length() / 2); length >= 2; length--) {
            for (int i = 0; i + length <= text.length(); i++) {
                strings.add(text.substring(i, i + length));
            }
        }
        return new ArrayList<>(strings);
    }

    public int frequency(String phrase) {
        int count = 0;
        for (int i = uncovered.indexOf(phrase); i >= 0; i = uncovered.indexOf(phrase, i + phrase.length())) {
            count++;
        }
        return count;
    }

    public double gain(String phrase, double bias, int leastPointerBits) {
        int bits = leastPointerBits;
        while (1L << bits < book.size() + 1) {
            bits++;
        }
        int f = frequency(phrase);
        int l = phrase.length();
        return entropy * (f * l - (l + 1)) - (bias * f * l + f * bits);
    }

    public boolean isCovered(int position) {
        return uncovered.charAt(position) == COVERED;
    }

    public void skip(int position) {
        uncovered.setCharAt(position, COVERED);
    }

    public void choose(String phrase) {
        book.add(phrase);
        for (int i = uncovered.indexOf(phrase); i >= 0; i = uncovered.indexOf(phrase, i)) {
            numbers[i] = book.size();
            uncovered.replace(i, i + phrase.length(), String.valueOf(COVERED).repeat(phrase.length()));
        }
    }

    public List<String> book() {
        return book;
    }

    /** The book and then the text, with phrases as their numbers from 1 in brackets. */
    public String describe() {
        StringBuilder result = new StringBuilder(book + " ");
        for (int i = 0;
                i < text.length();
                i += numbers[i] == 0 ? 1 : book.get(numbers[i] - 1).length()) {
            result.append(numbers[i] == 0 ? String.valueOf(text.charAt(i)) : "(" + numbers[i] + ")");
        }
        return result.toString();
    }

    /** The same for a scheme's result. */
    public static String describe(Form form) {
        Rules rules = ((Form.Productions) form).rules();
        List<String> bodies = new ArrayList<>();
        for (int rule = 0; rule < rules.count(); rule++) {
            StringBuilder body = new StringBuilder();
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int symbol = rules.symbol(item);
                body.append(symbol < 256 ? String.valueOf((char) symbol) : "(" + (symbol - 255) + ")");
            }
            bodies.add(body.toString());
        }
        return bodies.subList(0, rules.start()) + " " + bodies.get(rules.start());
    }
}
