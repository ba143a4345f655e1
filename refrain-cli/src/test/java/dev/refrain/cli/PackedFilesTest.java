package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.cli.io.Packing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** {@code compress --unpack}, and the decoders that it shares with grep and add. */
class PackedFilesTest {
    private static final String TEXT =
            IntStream.range(0, 300).mapToObj(line -> line * line + "\n").collect(Collectors.joining());

    @TempDir
    Path folder;

    private static byte[] packed(Packing packing, String... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String member : members) {
            try (OutputStream out =
                    switch (packing) {
                        case GZIP -> new GZIPOutputStream(bytes);
                        case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
                        case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
                        case ZSTD -> new ZstdOutputStream(bytes).setChecksum(true);
                    }) {
                out.write(member.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String unpacked(byte[] bytes) {
        Cli.Result result = new Cli().stdin(bytes).call("--unpack");
        assertEquals("0", result.status() + result.err());
        return new Cli().stdin(result.bytes()).call("-d").out();
    }

    @ParameterizedTest
    @CsvSource({"GZIP,a.log.gz,a.log", "BZIP2,a.BZ2,a", "XZ,a.txz,a.tar", "ZSTD,a.zst,a", "XZ,a.gz,a.gz"})
    void everyMemberIsMigrated(Packing packing, String name, String stem) throws IOException {
        Path file = Files.write(folder.resolve(name), packed(packing, "", TEXT, "", "end"));
        Cli.Result result = Cli.run("compress", "--unpack", "--rm", file);
        assertEquals("0", result.status() + result.err());
        assertFalse(Files.exists(file));
        assertEquals(TEXT + "end", Cli.run("-dc", folder.resolve(stem + ".rfn")).out());
    }

    @ParameterizedTest
    @EnumSource
    void damageLosesNothing(Packing packing) throws IOException {
        int first = packed(packing, TEXT).length;
        byte[] whole = packed(packing, TEXT, TEXT);
        byte[] flipped = whole.clone();
        flipped[first + first / 2] ^= 4;
        byte[] wrongMark = whole.clone();
        wrongMark[first + 1]++;
        byte[] trailing = Arrays.copyOf(whole, whole.length + 1);
        trailing[whole.length] = 'x';
        for (byte[] damaged : List.of(
                flipped,
                wrongMark,
                trailing,
                Arrays.copyOf(whole, first / 2),
                Arrays.copyOf(whole, first + 1),
                Arrays.copyOf(whole, first + 4),
                Arrays.copyOf(whole, whole.length - 1))) {
            Path file = Files.write(folder.resolve("a"), damaged);
            Cli.Result result = Cli.run("--unpack", "--rm", file);
            assertEquals(1, result.status(), "length " + damaged.length);
            assertTrue(result.err().matches("refrain: .*/a: damaged " + packing + " file: .*\n"), result.err());
            assertTrue(Files.exists(file) && !Files.exists(folder.resolve("a.rfn")));
        }
    }

    @ParameterizedTest
    @EnumSource
    void noCutPassesForTheEnd(Packing packing) throws IOException {
        int first = packed(packing, "first").length;
        byte[] whole = packed(packing, "first", "second");
        for (int length = 1; length < whole.length; length++) {
            try (InputStream in = packing.unpack(new ByteArrayInputStream(whole, 0, length), Options.defaults())) {
                if (length == first) {
                    assertEquals("first", new String(in.readAllBytes(), UTF_8));
                } else {
                    assertThrows(RefrainException.class, in::readAllBytes, "cut at " + length);
                }
            }
        }
    }

    @Test
    void paddingAndSkippableFramesAreNoDamage() throws IOException {
        for (Packing packing : List.of(Packing.GZIP, Packing.BZIP2, Packing.XZ)) {
            byte[] bytes = packed(packing, TEXT);
            assertEquals(TEXT, unpacked(Arrays.copyOf(bytes, bytes.length + 512)));
        }
        ByteArrayOutputStream parallel = new ByteArrayOutputStream();
        parallel.write(HexFormat.of().parseHex("502a4d180400000001020304"));
        parallel.write(packed(Packing.ZSTD, TEXT));
        assertEquals(TEXT, unpacked(parallel.toByteArray()));
    }

    @Test
    void aWindowMustFitTheMemory() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new ZstdOutputStream(bytes).setLong(27)) {
            out.write(TEXT.getBytes(UTF_8));
            out.flush();
        }
        assertEquals(TEXT, unpacked(bytes.toByteArray()));
        String refusal = new Cli()
                .stdin(bytes.toByteArray())
                .call("--unpack", "--memory=32M")
                .err();
        assertTrue(refusal.contains("raise --memory"), refusal);
    }

    @Test
    void aPlainFileIsItsOwnContents() {
        for (String text : List.of("", "B", "BZh9 is how bzip2 begins\n", TEXT)) {
            assertEquals(text, unpacked(text.getBytes(UTF_8)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void storingOneAsItIsWarns(Packing packing) throws IOException {
        Cli.Result result = new Cli().stdin(packed(packing, TEXT)).call();
        assertEquals(0, result.status());
        assertTrue(result.err().matches("refrain: warning: .*" + packing + ".*--unpack.*\n"), result.err());
    }

    @Test
    void twoInputsNeverShareOneArchive() throws IOException {
        Path plain = Files.writeString(folder.resolve("log"), "new");
        Path old = Files.write(folder.resolve("log.gz"), packed(Packing.GZIP, "old"));
        assertEquals(1, Cli.run("--unpack", "--rm", "-f", plain, old).status());
        assertEquals("new", Cli.run("-dc", folder.resolve("log.rfn")).out());
        assertTrue(Files.exists(old));
    }
}
