package dev.refrain.internal.job.interchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Rules;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has Graphviz render drawings, and reads back what their boxes show. */
class DotWriterTest {
    private static final String EVERY_BYTE =
            IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());

    @TempDir
    Path folder;

    @Test
    void theStringsOfRulesStayText() throws Exception {
        String text = "\\N \\G \\l \\n <b>x</b> &lt; &#65; \"]; x -> y; // /* \\" + EVERY_BYTE + "\\";
        Rules.Builder rules = new Rules.Builder();
        text.chars().forEach(rules::add);
        rules.endRule();
        ByteArrayOutputStream dot = new ByteArrayOutputStream();
        new DotWriter(dot).write(rules.build(), new int[0]);
        assertEquals(text, shown(dot));
    }

    @Test
    void theLiteralsOfFactorsStayText() throws Exception {
        ByteArrayOutputStream dot = new ByteArrayOutputStream();
        new DotWriter(dot).write(new Form.Factors(LongStream.range(0, 256).toArray(), new long[256]));
        assertEquals(EVERY_BYTE, shown(dot));
    }

    @Test
    void theEdgesOfAReusedRuleShowTheirOrder() throws Exception {
        Rules.Builder rules = new Rules.Builder();
        int shared = rules.pair('a', 'b');
        rules.add(shared);
        rules.add('x');
        rules.add('y');
        rules.add(shared, 3);
        rules.add('z');
        rules.add(shared);
        rules.endRule();
        ByteArrayOutputStream dot = new ByteArrayOutputStream();
        new DotWriter(dot).write(rules.build(), new int[] {0});
        List<String> edges = Pattern.compile("(?s)<title>S&#45;&gt;(\\w+)</title>.*?>([^<>]+)</text>")
                .matcher(svgOf(dot))
                .results()
                .map(edge -> edge.group(2) + " " + edge.group(1))
                .sorted()
                .toList();
        assertEquals(List.of("1 R1", "2 S_2", "3 (^3) R1", "4 S_5", "5 R1"), edges);
    }

    /** The quoted labels, joined, with the escapes of XML and then of listings undone. */
    private String shown(ByteArrayOutputStream dot) throws IOException, InterruptedException {
        return Pattern.compile(">&quot;(.*)&quot;</text>")
                .matcher(svgOf(dot))
                .results()
                .map(label -> withoutEscapes(withoutEntities(label.group(1))))
                .collect(Collectors.joining());
    }

    private String svgOf(ByteArrayOutputStream dot) throws IOException, InterruptedException {
        Path drawing = Files.write(folder.resolve("drawing.dot"), dot.toByteArray());
        Process graphviz;
        try {
            graphviz = new ProcessBuilder(List.of("dot", "-Tsvg", drawing.toString()))
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort("Graphviz is not installed");
        }
        String svg = new String(graphviz.getInputStream().readAllBytes(), ISO_8859_1);
        assertEquals(0, graphviz.waitFor(), svg);
        return svg;
    }

    private static String withoutEntities(String xml) {
        return xml.replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&#39;", "'")
                .replace("&#45;", "-")
                .replace("&amp;", "&");
    }

    private static String withoutEscapes(String label) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < label.length(); i++) {
            if (label.charAt(i) != '\\') {
                text.append(label.charAt(i));
            } else if (label.charAt(++i) == 'x') {
                text.append((char) Integer.parseInt(label.substring(i + 1, i + 3), 16));
                i += 2;
            } else {
                text.append(("\\" + label.charAt(i)).translateEscapes());
            }
        }
        return text.toString();
    }
}
