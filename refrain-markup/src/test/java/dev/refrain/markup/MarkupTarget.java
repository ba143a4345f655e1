package dev.refrain.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** For .ci/fuzz: a document is refused by every entry point alike, or is optimised without changing its meaning. */
public final class MarkupTarget {
    private static final MarkupOptions OPTIONS =
            MarkupOptions.defaults().withThreads(1).withMemory(64 << 20).withTime(Duration.ofMillis(2));

    private MarkupTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        boolean valid = accepts(() -> Markup.validate(input));
        boolean compared =
                accepts(() -> require(Markup.firstDifference(input, input).isEmpty(), "unlike itself"));
        boolean optimized = accepts(() -> {
            Optimized result = Markup.optimize(input, OPTIONS);
            require(result.lowerBound() <= result.length() && result.length() <= input.length, "a false length");
            require(Markup.firstDifference(input, result.document()).isEmpty(), "the meaning changed");
        });
        require(valid == compared && valid == optimized, "the entry points disagree");
    }

    private static boolean accepts(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (MalformedMarkupException e) {
            return false;
        }
    }

    private static void require(boolean condition, String what) {
        if (!condition) {
            throw new AssertionError(what);
        }
    }

    /** Writes the seeds into a directory. */
    public static void main(String[] arguments) throws IOException {
        List<String> seeds = List.of(
                "<B><U>x</U></B>y<U><B>z</B></U>   <r> </r>!",
                "<EM>a<S>b</S><EM>c</EM></EM><I><TT> \t\r\n</TT></I><PL>d</PL>",
                "<0>a<9>b</9></0><g><U><U><U><U> c</U></U></U></U></g><b><c><m><y><k><w>e</w></k></y></m></c></b>");
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[0], "seed-" + i), seeds.get(i).getBytes(UTF_8));
        }
    }
}
