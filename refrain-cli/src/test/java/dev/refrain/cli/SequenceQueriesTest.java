package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.refrain.FileCollection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The queries of FASTA on collections of samples, against samtools, bedtools and seqkit where they have a say. */
class SequenceQueriesTest {
    private final Random random = new Random(20);

    @TempDir
    Path folder;

    private String tool(Object... words) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(
                            Arrays.stream(words).map(Object::toString).toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            return abort(words[0] + " is not installed");
        }
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** A collection of names, each followed by its text. */
    private Path collection(String... namesAndTexts) throws IOException {
        Path archive = folder.resolve("all.rfn");
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            FileCollection.at(archive).add(namesAndTexts[i], namesAndTexts[i + 1].getBytes(UTF_8));
        }
        return archive;
    }

    private Path samples() throws IOException {
        return collection("A.fa", ">chr1\nAAAACC\n>own\nGG\n", "B.fa", ">chr1\nCCGTTT\n");
    }

    private String records(String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        for (int record = 0; record < 3; record++) {
            text.append(">c").append(record).append(" described\n");
            for (int at = 1; at <= length; at++) {
                text.append(alphabet.charAt(random.nextInt(alphabet.length())));
                text.append(at % 70 == 0 || at == length ? "\n" : "");
            }
        }
        return text.toString();
    }

    private static String quiet(Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals("", result.err());
        assertEquals(0, result.status());
        return result.out();
    }

    private static List<String> sorted(String lines) {
        return lines.lines().sorted().toList();
    }

    @Test
    void regionFilesStrandsAndWidthsAgreeWithSamtoolsAndBedtools() throws IOException {
        String text = records("ACGT".repeat(12) + "acgtNnRYKMSWBDHVryU", 40_000);
        Path fasta = write("g.fa", text);
        Path archive = collection("g.fa", text);
        StringBuilder regions = new StringBuilder("c1\n");
        StringBuilder bed = new StringBuilder();
        for (int line = 0; line < 200; line++) {
            int start = random.nextInt(40_100);
            int end = start + 1 + random.nextInt(300);
            regions.append("c" + line % 3 + ":" + (start + 1) + "-" + end + "\n");
            bed.append(
                    "c" + line % 3 + "\t" + start + "\t" + end + "\tx\t0\t" + "+-.".charAt(random.nextInt(3)) + "\n");
        }
        Path regionFile = write("regions", regions.toString());
        assertEquals(
                tool("samtools", "faidx", "-r", regionFile, "-i", "-n", 17, fasta),
                Cli.run("cat", archive, "--region-file", regionFile, "--reverse-complement", "--width", 17)
                        .out());
        for (String lines : List.of(bed.toString(), bed.toString().replaceAll("\tx.*", ""))) {
            Path bedFile = write("ranges.bed", lines);
            Cli.Result result = Cli.run("cat", archive, "--bed", bedFile);
            assertEquals(tool("bedtools", "getfasta", "-s", "-fi", fasta, "-bed", bedFile), result.out());
            assertEquals(0, result.status());
        }
    }

    @Test
    void mismatchesAndLiteralMotifsAgreeWithSeqkit() throws IOException {
        String text = records("ACGT".repeat(8) + "N", 7000);
        Path fasta = write("g.fa", text);
        Path archive = collection("g.fa", text);
        String longMotif =
                text.lines().skip(3).limit(2).collect(Collectors.joining()).replace('N', 'A');
        for (String motif : List.of(
                "GATTACA:1", "GAATTCGA:2", "NN:0", "ACNG:0", longMotif + ":12", longMotif.substring(5, 69) + ":30")) {
            String[] query = motif.split(":", -1);
            List<String> expected = sorted(tool("seqkit", "locate", "--bed", "-m", query[1], "-p", query[0], fasta));
            assertFalse(expected.isEmpty(), motif);
            assertEquals(
                    expected,
                    sorted(quiet("find", "--sequence", "--literal", "--mismatches", query[1], query[0], archive)),
                    motif);
        }
    }

    @Test
    void aNameThatSamplesShareIsWarnedOfAndCanBeToldApart() throws IOException {
        Path archive = samples();
        Cli.Result first = Cli.run("cat", archive, "--region", "chr1:1-4");
        assertEquals(">chr1:1-4\nAAAA\n", first.out());
        assertEquals(0, first.status());
        assertTrue(
                first.err().contains("from 'A.fa', not 'B.fa'") && first.err().contains("--all-members"), first.err());
        assertEquals(">own\nGG\n", quiet("cat", archive, "--region", "own"));
        assertEquals(
                ">chr1:1-4/rc\nACGG\n", quiet("cat", archive, "B.fa", "--region", "chr1:1-4", "--reverse-complement"));
        assertEquals(
                ">A.fa#chr1:1-4\nAAAA\n>B.fa#chr1:1-4\nCCGT\n>A.fa#own\nGG\n",
                quiet("cat", archive, "--region", "chr1:1-4", "--region", "own", "--all-members"));
        assertEquals("A.fa\tchr1\t6\nA.fa\town\t2\nB.fa\tchr1\t6\n", quiet("list", "--sequences", "-l", archive));
        assertEquals("chr1\t6\n", quiet("list", "--sequences", archive, "B.fa"));
        assertTrue(Cli.run("list", "--sequences", archive).err().contains("-l shows"));
        assertTrue(Cli.run("find", "--sequence", "AAA", archive).err().contains("--with-member"));
        assertEquals("chr1\t3\t6\tAAA\t0\t-\n", quiet("find", "--sequence", "AAA", archive, "B.fa"));
    }

    @Test
    void catReadsWhatFindPrints() throws IOException {
        Path archive = samples();
        String hits = quiet("find", "--sequence", "--with-member", "AAAC", archive);
        assertEquals("chr1\t1\t5\tAAAC\t0\t+\tA.fa\nchr1\t2\t6\tAAAC\t0\t-\tB.fa\n", hits);
        Cli.Result result = new Cli().stdin(hits).call("cat", archive, "--bed", "-");
        assertEquals(">chr1:1-5(+)\nAAAC\n>chr1:2-6(-)\nAAAC\n", result.out());
        assertEquals("", result.err());
    }

    @Test
    void everyQueryNamesTheMembersThatItPassesOver() throws IOException {
        Path archive = collection("reads.fq", "@r\nACGT\n+\nIIII\n", "g.fa", ">g\nACGT\n", "empty", "");
        for (Cli.Result result : List.of(
                Cli.run("cat", archive, "--region", "g"),
                Cli.run("list", "--sequences", archive),
                Cli.run("find", "--sequence", "CG", archive))) {
            assertEquals("refrain: warning: passed over 'reads.fq', which is not FASTA\n", result.err());
            assertEquals(0, result.status());
        }
        assertEquals(2, Cli.run("find", "--sequence", "CG", archive, "reads.fq").status());
    }

    @Test
    void theAlphabetIsJudgedFromTheWholeMemberWithoutGapsOrIsStated() throws IOException {
        String gapped = ">p\n" + "-".repeat(200) + "MKEFLIPQAGA\n>q\nNNAC\n";
        Path archive = collection("p.fa", gapped, "d.fa", ">d\nAGANN\n");
        assertEquals("d\t0\t3\tTCT\t0\t-\n", quiet("find", "--sequence", "TCT", archive));
        assertEquals("q\t0\t2\tNN\t0\t+\n", quiet("find", "--sequence", "NN", archive, "p.fa"));
        assertEquals("2\n", quiet("find", "--sequence", "-c", "--alphabet", "dna", "TCT", archive));
        assertEquals(
                "d\t3\t5\tNN\t0\t+\n", quiet("find", "--sequence", "--alphabet", "protein", "NN", archive, "d.fa"));
        assertEquals(
                "p\t200\t204\tMKAF\t0\t+\n", quiet("find", "--sequence", "--mismatches", 1, "MKAF", archive, "p.fa"));
    }

    @Test
    void filesAreReadAsPeopleSaveThem() throws IOException {
        Path archive = collection("g.fa", ">track\nAACCGG\n>b\nACGTT\n");
        String bed = "browser position b:1-5\ntrack name=\"my hits\"\n# a comment\nchrom\tstart\tend\n\n"
                + "track 0.0  3e+00 x 0 -\n  \nb\t2\t5\ta name\t0\t-\t\nb 2\t5 x 0\t-\n\"b\"\t0\t2";
        String regions = "# a comment\ntrack name=x\n\n track:1-2 \n\"b:2-3\"\t# why\n";
        for (String ending : List.of("\n", "\r\n", "\r")) {
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                Path file = folder.resolve("saved");
                Files.write(file, ("\uFEFF" + bed.replace("\n", ending)).getBytes(charset));
                assertEquals(
                        ">track:0-3(-)\nGTT\n>b:2-5(-)\nAAC\n>b:2-5(-)\nAAC\n>b:0-2()\nAC\n",
                        quiet("cat", archive, "--bed", file));
                Files.write(file, regions.replace("\n", ending).getBytes(charset));
                assertEquals(">track:1-2\nAA\n>b:2-3\nCG\n", quiet("cat", archive, "--region-file", file));
            }
        }
    }

    @Test
    void aBadLineIsNamedAndDoesNotStopTheRest() throws IOException {
        Path archive = collection("g.fa", ">b\nACGTT\n");
        for (String bad :
                List.of("b:1-2", "b 1 x", "b 3 2", "b -1 2", "b 1.5 2", "b 1.000 2", "b 1 2 my gene 0 -", "z 0 1")) {
            Cli.Result result = Cli.run("cat", archive, "--bed", write("f", "b 0 1\n" + bad + "\nb 1 2\n"));
            assertEquals(">b:0-1()\nA\n>b:1-2()\nC\n", result.out(), bad);
            assertEquals(1, result.status(), bad);
            assertTrue(
                    result.err().contains("f, line 2: ") && result.err().lines().count() == 1, result.err());
        }
        assertTrue(Cli.run("cat", archive, "--region-file", write("f", "b 1 2\n"))
                .err()
                .contains("--bed"));
        assertTrue(Cli.run("cat", archive, "--width", 5).err().contains("needs --region"));
        assertTrue(Cli.run("find", "--literal", "A", archive).err().contains("needs --sequence"));
        assertTrue(Cli.run("cat", archive, "--region", "b", "--lines", 1).err().contains("cannot be used together"));
    }
}
