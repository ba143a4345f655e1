package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Options;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of damage. The library's own tests do the same to every scheme. */
class DamagedArchivesTest {
    private static final String TEXT = "the cat\nsat on\nthe mat\n".repeat(3);
    private static final String FASTA = ">one\n" + "GATTACAGATCCGTTAGCATTGACCTGAAGCT\n".repeat(8);

    @TempDir
    Path folder;

    private static byte[] compressed(String text, String scheme) {
        return new Cli().stdin(text).call("--scheme", scheme).bytes();
    }

    @Test
    void anEditedCollectionGivesTheRightAnswerOrOneLine() throws IOException {
        Path archive = folder.resolve("c.rfn");
        Path member = Files.writeString(folder.resolve("a"), TEXT);
        assertEquals(0, Cli.run("add", archive, member).status());
        String name = member.toString().substring(1);
        assertEquals(
                0, Cli.run("edit", archive, name, "--at", 4, "--insert", "fat ").status());
        everyDamage(Files.readAllBytes(archive), "cat - " + name, "grep cat -", "list -", "test", "-d");
    }

    @Test
    void fastaGivesTheRightAnswerOrOneLine() {
        everyDamage(compressed(FASTA, "phrasebook"), "cat --region one:5-40", "grep -c GATT -");
    }

    private static void everyDamage(byte[] sound, String... commands) {
        List<byte[]> damaged = new ArrayList<>();
        for (int at = 0; at < sound.length; at++) {
            damaged.add(Arrays.copyOf(sound, at));
            for (int bit = 0; bit < 8; bit++) {
                byte[] flipped = sound.clone();
                flipped[at] ^= (byte) (1 << bit);
                damaged.add(flipped);
            }
        }
        for (String command : commands) {
            Object[] words = Arrays.stream(command.split(" ", -1)).toArray();
            Cli.Result right = new Cli().stdin(sound).call(words);
            assertEquals("0", right.status() + right.err(), command);
            for (byte[] archive : damaged) {
                Cli.Result result = new Cli().stdin(archive).call(words);
                if (result.status() == 0) {
                    assertNotEquals("test", command);
                    assertEquals(right.out(), result.out() + result.err(), command);
                } else {
                    assertEquals(command.startsWith("grep") ? 2 : 1, result.status(), command);
                    assertTrue(right.out().startsWith(result.out()), command + ": " + result.out());
                    assertTrue(result.err().matches("refrain: (?!.*internal error).*\n"), result.err());
                }
            }
        }
    }

    @Test
    void oneDamagedVolumeOfAnySchemeIsNamedAndTheOthersAreSalvaged() throws IOException {
        for (String scheme : Options.schemes()) {
            loseTheMiddle(TEXT, scheme);
        }
        loseTheMiddle(FASTA, "phrasebook");
    }

    private void loseTheMiddle(String text, String scheme) throws IOException {
        byte[] middle = compressed(text, scheme);
        middle[middle.length / 2] ^= 16;
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.writeBytes(compressed("before ", scheme));
        joined.writeBytes(middle);
        joined.writeBytes(compressed("after", scheme));
        Path archive = Files.write(folder.resolve("joined.rfn"), joined.toByteArray());
        Cli.Result tested = Cli.run("test", archive);
        assertEquals(1, tested.status());
        assertTrue(tested.err().matches(".*volume 2 .*\n"), tested.err());
        Cli.Result salvaged = Cli.run("-dc", "--salvage", archive);
        assertEquals("1before after", salvaged.status() + salvaged.out());
        assertTrue(salvaged.err().contains(text.length() + " bytes of text from offset 7"), salvaged.err());
    }
}
