package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code info} says of how an archive is stored. */
class InfoCommandTest {
    private static final String LOG = log();

    @TempDir
    Path folder;

    private static String log() {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder();
        for (int line = 0; line < 3000; line++) {
            log.append(line % 3 == 0 ? "closed " : "served request ");
            log.append(line + " in " + random.nextInt(1000) + " ms\n");
        }
        return log + "disk \u001b[m\"full\"\n";
    }

    private static String info(byte[] archive, Object... words) {
        Cli.Result result = new Cli().stdin(archive).call(words);
        assertEquals("0", result.status() + result.err());
        return result.out();
    }

    private static long sumOf(String field, String json) {
        int start = json.indexOf("\"" + field + "\": {");
        return Pattern.compile("\": (\\d+)")
                .matcher(json.substring(start, json.indexOf('}', start)))
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .sum();
    }

    @Test
    void theKindsDivideTheTextAndTheUsesTheArchive() {
        for (String text : new String[] {LOG, LOG.repeat(3), "", "a"}) {
            byte[] archive = new Cli().stdin(text).call().bytes();
            String json = info(archive, "info", "--json");
            assertEquals(text.length(), sumOf("kinds", json), json);
            assertEquals(archive.length, sumOf("spent_on", json), json);
        }
        String table = info(new Cli().stdin("aaab").call("--scheme=rle").bytes(), "info");
        assertTrue(table.matches("(?s).*\nkinds +100.0% +4 B +rle\nspent on .*"), table);
    }

    @Test
    void shapesAreCountedAndCannotSteerATerminal() {
        byte[] archive = new Cli().stdin(LOG).call().bytes();
        String table = info(archive, "info", "--shapes", 1).replaceAll(" +", " ");
        assertEquals(
                """
                lines 3001
                shapes 3

                 lines commonest
                 2000 served request <number> in <number> ms

                 lines rarest
                 1 disk ?[m"full"
                """,
                table.substring(table.indexOf("\nlines ") + 1));
        String json = info(archive, "info", "--shapes", 1, "--json");
        assertTrue(json.endsWith("\"rarest\": [{\"shape\": \"disk \\u001b[m\\\"full\\\"\", \"lines\": 1}]}\n"), json);
    }

    @Test
    void parityIsWrittenShownAndUsed() throws IOException {
        byte[] sound = new Cli().stdin(LOG).call("--parity", "50%").bytes();
        assertTrue(info(sound, "info").contains("\nparity    50%\n"));
        byte[] damaged = sound.clone();
        Arrays.fill(damaged, 100, 200, (byte) 0);
        Path file = Files.write(folder.resolve("a.rfn"), damaged);
        assertTrue(Cli.run("-dc", file).err().contains("refrain repair"));
        assertEquals(0, Cli.run("info", file).status());
        assertEquals(0, Cli.run("repair", file).status());
        assertArrayEquals(sound, Files.readAllBytes(file));
        assertEquals(1, Cli.run("--parity", 101).status());
    }
}
