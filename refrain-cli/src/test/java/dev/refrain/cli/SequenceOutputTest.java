package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.refrain.RefrainOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SequenceOutputTest {
    @TempDir
    Path folder;

    private Path archive(String text) throws IOException {
        Path archive = folder.resolve("text.rfn");
        try (OutputStream out = new RefrainOutputStream(Files.newOutputStream(archive))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return archive;
    }

    private static String samtools(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("samtools", "faidx"));
        command.addAll(arguments);
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            return abort("samtools is not installed");
        }
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void generatedRegionsAgreeWithSamtools() throws IOException {
        Random random = new Random(3);
        for (String alphabet : List.of("ACGTACGTACGTACGTacgtN", "ACDEFGHIKLMNPQRSTVWY")) {
            StringBuilder text = new StringBuilder();
            List<String> regions = new ArrayList<>();
            for (int record = 0; record < 8; record++) {
                String name = "gi|" + record + (record % 3 == 0 ? ":x" : "");
                String ending = record % 2 == 0 ? "\n" : "\r\n";
                int length = 1 + random.nextInt(30_000);
                int width = 20 + random.nextInt(100);
                text.append('>').append(name).append(" described").append(ending);
                for (int at = 1; at <= length; at++) {
                    text.append(alphabet.charAt(random.nextInt(alphabet.length())));
                    text.append(at % width == 0 || at == length ? ending : "");
                }
                regions.addAll(List.of(name, name + ":0", name + ":0-5", name + ":-70", name + ":1,000-1.2k"));
                for (int query = 0; query < 25; query++) {
                    int first = 1 + random.nextInt(length + 50);
                    regions.add(name + ":" + first + (query == 0 ? "" : "-" + (first + random.nextInt(400))));
                }
            }
            Path fasta = Files.writeString(folder.resolve(alphabet + ".fa"), text);
            List<Object> words = new ArrayList<>(List.of("cat", archive(text.toString())));
            regions.forEach(region -> words.addAll(List.of("--region", region)));
            regions.add(0, fasta.toString());
            Cli.Result result = Cli.run(words.toArray());
            assertEquals(0, result.status(), result.err());
            assertEquals(samtools(regions), result.out());
        }
    }

    @Test
    void aBadRegionIsOneLineAndDoesNotStopTheRest() throws IOException {
        Cli.Result result = Cli.run("cat", archive(">a\nACGT\n"), "--region", "b:1-2", "--region", "a:3-9");
        assertEquals(1, result.status());
        assertEquals(">a:3-9\nGT\n", result.out());
        List<String> messages = result.err().lines().toList();
        assertEquals(2, messages.size());
        assertTrue(messages.get(0).contains("no sequence is named 'b'"), result.err());
        assertTrue(messages.get(1).contains("past the sequence's end, at 4"), result.err());
    }

    @Test
    void hitsAreBedOnBothStrands() throws IOException {
        Path archive = archive(">a first\nTTGA\nTTACA\n>b\ntgtaatc\n");
        assertEquals(
                "a\t2\t9\tGATTACA\t0\t+\nb\t0\t7\tGATTACA\t0\t-\n",
                Cli.run("find", "--sequence", "GATTACA", archive).out());
        assertEquals(
                "2\n",
                Cli.run("find", "--sequence", "--count", "GATTACA", archive).out());
        assertEquals(1, Cli.run("find", "--sequence", "GGGG", archive).status());
        assertEquals(2, Cli.run("find", "--sequence", "G+", archive).status());
    }

    @Test
    void sequencesAreListedWithTheirLengths() throws IOException {
        Path archive = archive(">a x\nACGT\nAC\n>none\n>é\nA");
        assertEquals(
                "a\t6\nnone\t0\né\t1\n", Cli.run("list", "--sequences", archive).out());
    }
}
