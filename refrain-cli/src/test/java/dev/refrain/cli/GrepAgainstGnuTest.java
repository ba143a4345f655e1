package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Output and exit status against GNU grep's. The property {@code grep.rounds} makes it run longer. */
class GrepAgainstGnuTest {
    private static final int ROUNDS = Integer.getInteger("grep.rounds", 240);
    private static final String[] LETTERS = {
        "a", "a", "a", "b", "b", "c", "A", "B", " ", " ", "_", "1", ".", "-", "é", "É", "€", "語", "\n", "\n", "\r\n"
    };
    private static final String[] ATOMS = {
        "a",
        "a",
        "b",
        "c",
        "A",
        " ",
        "é",
        "€",
        "ab",
        "aab",
        ".",
        "\\.",
        "\\w",
        "\\W",
        "\\s",
        "\\S",
        "[ab]",
        "[^a]",
        "[a-c]",
        "[^a-c ]",
        "[é€]",
        "[[:alpha:]]",
        "[[:upper:]]",
        "[^[:lower:]]",
        "[[:punct:][:digit:]]",
        "[]_-]"
    };
    private static final String[] ANCHORS = {"^", "$", "\\b", "\\B", "\\<", "\\>"};
    private static final String[] REPEATS = {"*", "+", "?", "{2}", "{1,3}", "{,2}", "{2,}", "{0}"};
    private static final String[] OPTIONS = {
        "-i",
        "-v",
        "-w",
        "-x",
        "-c",
        "-l",
        "-L",
        "-n",
        "-n",
        "-b",
        "-o",
        "-o",
        "-m2",
        "-m0",
        "-q",
        "-A1",
        "-B2",
        "-C1",
        "-A0",
        "-2",
        "-H",
        "-h",
        "-Z",
        "--color=always",
        "--group-separator=~",
        "--no-group-separator"
    };

    @TempDir
    Path folder;

    @BeforeEach
    void needsGnuGrep() throws InterruptedException, IOException {
        Files.writeString(folder.resolve("text"), "é\n");
        Cli.Result probe;
        try {
            assumeTrue(gnu("C", List.of("--version")).out().startsWith("grep (GNU grep) 3"));
            probe = gnu("C.UTF-8", List.of("-x", "."));
        } catch (IOException absent) {
            probe = null;
        }
        assumeTrue(probe != null && probe.status() == 0, "needs GNU grep and the locale C.UTF-8");
    }

    @Test
    void generatedPatternsAndOptions() throws Exception {
        Random random = new Random(1);
        byte[] archive = {};
        for (int round = 0; round < ROUNDS; round++) {
            if (round % 40 == 0) {
                archive = writeText(text(random), round % 80 == 0 ? 0 : 1 + random.nextInt(300));
            }
            List<String> options = new ArrayList<>();
            for (int count = random.nextInt(4); count > 0; count--) {
                options.add(pick(random, OPTIONS));
            }
            boolean fixed = random.nextInt(8) == 0;
            options.add(fixed ? "-F" : "-E");
            StringBuilder patterns = new StringBuilder();
            for (int count = random.nextInt(4) == 0 ? 2 : 1; count > 0; count--) {
                patterns.append(fixed ? pick(random, ATOMS) : pattern(random, 2))
                        .append('\n');
            }
            compare(archive, random.nextBoolean() ? "C" : "C.UTF-8", options, patterns.toString());
        }
    }

    @Test
    void linesThatCrossTheDecodersWrites() throws Exception {
        Random random = new Random(2);
        StringBuilder text = new StringBuilder();
        random.ints(50_000, 0, LETTERS.length).forEach(letter -> text.append(LETTERS[letter]));
        text.append("ab ".repeat(100_000)).append(text).append("aab");
        byte[] archive = writeText(text.toString().getBytes(UTF_8), 0);
        for (String pattern : List.of("aab", "ab ab", "^a.*b$")) {
            for (String options : List.of("-nb", "-cv", "-onb", "-nm700")) {
                compare(archive, "C", List.of("-E", options), pattern);
            }
        }
    }

    @Test
    void oddPatterns() throws Exception {
        byte[] archive = writeText("a{1\n*a\n\n(a)\na|b\n]\n\\\n{\naa\n-\n:\nd\n+\n a \n".getBytes(UTF_8), 7);
        String odd = "a{1 a{ { *a +a ?a a** a|*b (*a) () (|a) a| a) ( [ [] []] [^]] [\\] [a-] [--/] [[.-.]] [[=a=]] \\"
                + " \\d \\{ a{1}{2} a{,} a{} a{2,1} a{32768} {1}a ^* a^ $a ^^a$$ [:a:] [::] [:] [[:a:]] [b-a] [a-b-c]"
                + " \\`a a\\' a{x} a{1,x} [[:alpha:]-z] [a-[:alpha:]]";
        for (String pattern : odd.split(" ", -1)) {
            compare(archive, "C", List.of("-E", "-n"), pattern + "\n");
        }
        for (String options : List.of("-c", "-cv", "-nw", "-nx", "-L", "-cvx")) {
            compare(archive, "C", List.of("-E", options), "");
            compare(archive, "C", List.of("-E", options), "\n");
        }
    }

    @Test
    void bytesThatAreNotUtf8() throws Exception {
        byte[] archive = writeText("aÿb\naÃ\nÃ©\nâ\u0082a\n\0a\n".getBytes(ISO_8859_1), 6);
        for (String pattern : List.of("a.b", "^.*$", "[^a]", "a$", "^.$", "b", ".a")) {
            compare(archive, "C", List.of("-E", "-n"), pattern);
            compare(archive, "C.UTF-8", List.of("-E", "-ob"), pattern);
        }
    }

    private static byte[] text(Random random) {
        StringBuilder text = new StringBuilder();
        for (int pieces = 0; pieces < 300; pieces++) {
            text.append(pick(random, LETTERS));
            if (random.nextInt(40) == 0) {
                text.append(text.substring(random.nextInt(text.length())));
            }
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Anchors stay outside repeats, where the C library's matcher gets them wrong. */
    private static String pattern(Random random, int depth) {
        StringBuilder pattern = new StringBuilder();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            if (depth == 2 && random.nextInt(5) == 0) {
                pattern.append(pick(random, ANCHORS));
                continue;
            }
            boolean group = depth > 0 && random.nextInt(4) == 0;
            pattern.append(group ? "(" + pattern(random, depth - 1) + ")" : pick(random, ATOMS));
            pattern.append(random.nextInt(3) == 0 ? pick(random, REPEATS) : "");
        }
        return random.nextInt(5) == 0 ? pattern + "|" + pattern(random, depth) : pattern.toString();
    }

    private static String pick(Random random, String[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Saves the text for GNU grep, and returns it as two volumes, or with no cut as one, which is streamed. */
    private byte[] writeText(byte[] text, int cut) throws IOException {
        Files.write(folder.resolve("text"), text);
        if (cut == 0) {
            return SearchArchives.compress(text);
        }
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        archive.writeBytes(SearchArchives.compress(Arrays.copyOf(text, cut)));
        archive.writeBytes(SearchArchives.compress(Arrays.copyOfRange(text, cut, text.length)));
        return archive.toByteArray();
    }

    private void compare(byte[] archive, String locale, List<String> options, String patterns) throws Exception {
        List<String> words = new ArrayList<>(options);
        words.addAll(List.of(
                "-f", Files.writeString(folder.resolve("patterns"), patterns).toString()));
        Cli.Result expected = gnu(locale, words);
        words.add(0, "grep");
        Cli.Result actual = new Cli().variable("LC_ALL", locale).stdin(archive).call(words.toArray());
        String label = locale + " " + options + " " + patterns + actual.err();
        assertEquals(new String(expected.bytes(), ISO_8859_1), new String(actual.bytes(), ISO_8859_1), label);
        assertEquals(expected.status(), actual.status(), label);
    }

    private Cli.Result gnu(String locale, List<String> words) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("grep", "-a");
        builder.command().addAll(words);
        builder.environment().keySet().removeIf(name -> name.startsWith("GREP_"));
        builder.environment().put("LC_ALL", locale);
        builder.redirectInput(folder.resolve("text").toFile()).redirectError(ProcessBuilder.Redirect.DISCARD);
        Process process = builder.start();
        byte[] out = process.getInputStream().readAllBytes();
        return new Cli.Result(process.waitFor(), out, "");
    }
}
