package dev.refrain.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types the commands of each guide into a shell, and compares what they print with what the guide shows. With
 * {@code -Dguide.update=true} it writes the output into the guide instead.
 */
class GuideTest {
    private static final Path GUIDES = Path.of("../docs/guide");
    private static final Pattern CONSOLE = Pattern.compile("(?<=```console\n).*?(?=```)", Pattern.DOTALL);
    private static final Pattern COMMAND = Pattern.compile("^\\$ (.*)\n((?:(?!\\$ ).*\n)*)", Pattern.MULTILINE);

    @TempDir
    Path folder;

    @Test
    void logs() throws Exception {
        follow("logs.md", "logrotate", "less", "rg");
    }

    @Test
    void dumps() throws Exception {
        follow("dumps.md");
    }

    @Test
    void genomes() throws Exception {
        follow("genomes.md");
    }

    @Test
    void damage() throws Exception {
        follow("damage.md");
    }

    @Test
    void theExamplesOfTheReference() throws Exception {
        for (String page : List.of("../interchange.md", "../markup.md", "../measures.md")) {
            follow(page);
        }
    }

    @Test
    void onlySizesMayDrift() {
        assertTrue(agrees("wc -c a.rfn", " 1000 a.rfn\n", "990 a.rfn\n"));
        assertFalse(agrees("wc -c a.rfn", "1000 a.rfn\n", "1200 a.rfn\n"));
        assertFalse(agrees("wc -c a.rfn", "1000 a.rfn\n", "1000 b.rfn\n"));
        assertFalse(agrees("refrain grep -c x a.rfn", "1000\n", "990\n"));
    }

    private void follow(String guide, String... tools) throws Exception {
        GuideShell shell = new GuideShell(Files.createTempDirectory(folder, "guide"), GUIDES.resolve("samples.sh"));
        for (String tool : tools) {
            assumeTrue(shell.has(tool), tool + " is not installed");
        }
        String page = Files.readString(GUIDES.resolve(guide));
        List<MatchResult> steps = new ArrayList<>();
        for (MatchResult block : CONSOLE.matcher(page).results().toList()) {
            COMMAND.matcher(page).region(block.start(), block.end()).results().forEach(steps::add);
        }
        assertFalse(steps.isEmpty());
        List<String> printed =
                shell.run(steps.stream().map(step -> step.group(1)).toList());

        StringBuilder actual = new StringBuilder(page);
        boolean update = Boolean.getBoolean("guide.update");
        for (int i = steps.size() - 1; i >= 0; i--) {
            MatchResult step = steps.get(i);
            if (update || !agrees(step.group(1), step.group(2), printed.get(i))) {
                actual.replace(step.start(2), step.end(2), printed.get(i));
            }
        }
        if (update) {
            Files.writeString(GUIDES.resolve(guide), actual);
        } else {
            assertEquals(page, actual.toString(), "if the new output is right, run again with -Dguide.update=true");
        }
    }

    /** Sizes may be a tenth off, and damage hit another part, so that tuning a model does not fail the guides. */
    private static boolean agrees(String command, String shown, String printed) {
        if (!command.contains("wc -c")) {
            return shown.replaceAll("part \\d+", "part").equals(printed.replaceAll("part \\d+", "part"));
        }
        String[] expected = shown.strip().split("\\s+", -1);
        String[] found = printed.strip().split("\\s+", -1);
        boolean agrees = expected.length == found.length;
        for (int i = 0; agrees && i < found.length; i++) {
            boolean isSize = expected[i].matches("\\d+") && found[i].matches("\\d+");
            agrees = isSize
                    ? Math.abs(Double.parseDouble(found[i]) / Double.parseDouble(expected[i]) - 1) <= 0.1
                    : expected[i].equals(found[i]);
        }
        return agrees;
    }
}
