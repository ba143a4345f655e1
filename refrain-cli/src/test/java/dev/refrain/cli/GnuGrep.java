package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs GNU grep, as the truth that ours is held to. */
final class GnuGrep {
    private GnuGrep() {}

    static void assumePresent() throws InterruptedException {
        String version;
        try {
            version = run(List.of("--version")).out();
        } catch (IOException absent) {
            version = "";
        }
        assumeTrue(version.startsWith("grep (GNU grep) 3"), "needs GNU grep");
    }

    /** In the C locale, which is also that of a {@link Cli} without variables. */
    static Cli.Result run(List<String> words) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("grep");
        builder.command().addAll(words);
        builder.environment().keySet().removeIf(name -> name.startsWith("GREP_"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        byte[] out = process.getInputStream().readAllBytes();
        return new Cli.Result(process.waitFor(), out, "");
    }

    /** The status and the output, to be compared. */
    static String outcome(Cli.Result result) {
        return result.status() + " " + new String(result.bytes(), ISO_8859_1);
    }

    /** What our grep makes of the same words and some files. */
    static Cli.Result ours(List<String> words, Object... files) {
        List<Object> all = new ArrayList<>(List.of("grep"));
        all.addAll(words);
        all.addAll(List.of(files));
        return Cli.run(all.toArray());
    }

    static Cli.Result theirs(List<String> words, Path... files) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of("-a"));
        all.addAll(words);
        for (Path file : files) {
            all.add(file.toString());
        }
        return run(all);
    }
}
