package dev.refrain.bench;

import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** Decompression from memory to nowhere in a warm JVM, each library verifying its own checksums. */
final class WarmDecompression {
    private static final long WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private interface Decoder {
        InputStream open() throws IOException;
    }

    private WarmDecompression() {}

    static Table run(List<Path> files, int runs) throws IOException {
        Table table = new Table(1, "file", "XZ for Java ms", "Refrain ms", "×", "on one thread ms", "×");
        for (Path file : files) {
            System.err.println(file.getFileName());
            byte[] text = Files.readAllBytes(file);
            byte[] xz = xz(text);
            ByteArrayOutputStream archive = new ByteArrayOutputStream();
            try (OutputStream out = new RefrainOutputStream(archive)) {
                out.write(text);
            }
            byte[] refrain = archive.toByteArray();
            Options single = Options.defaults().withThreads(1);
            double[] best = millis(
                    List.of(
                            () -> new XZInputStream(new ByteArrayInputStream(xz)),
                            () -> new RefrainInputStream(new ByteArrayInputStream(refrain)),
                            () -> new RefrainInputStream(new ByteArrayInputStream(refrain), single)),
                    text,
                    runs);
            double base = best[0];
            double all = best[1];
            double one = best[2];
            table.add(
                    file.getFileName().toString(),
                    Table.decimal(base, 1),
                    Table.decimal(all, 1),
                    Table.decimal(all / base, 2),
                    Table.decimal(one, 1),
                    Table.decimal(one / base, 2));
        }
        return table;
    }

    /** Preset 9, with no more dictionary than the text, which the decoder would only spend time clearing. */
    private static byte[] xz(byte[] text) throws IOException {
        LZMA2Options options = new LZMA2Options(LZMA2Options.PRESET_MAX);
        options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(options.getDictSize(), text.length)));
        options.setNiceLen(LZMA2Options.NICE_LEN_MAX);
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(archive, options)) {
            out.write(text);
        }
        return archive.toByteArray();
    }

    /** Each decoder's best time. They take turns, so that a slow spell of the machine falls on all alike. */
    private static double[] millis(List<Decoder> decoders, byte[] text, int runs) throws IOException {
        for (Decoder decoder : decoders) {
            warmUp(decoder, text);
        }
        double[] best = new double[decoders.size()];
        Arrays.fill(best, Double.MAX_VALUE);
        for (int run = 0; run < runs; run++) {
            for (int i = 0; i < best.length; i++) {
                best[i] = Math.min(best[i], nanos(decoders.get(i)) / 1e6);
            }
        }
        return best;
    }

    private static void warmUp(Decoder decoder, byte[] text) throws IOException {
        try (InputStream in = decoder.open()) {
            if (!Arrays.equals(text, in.readAllBytes())) {
                throw new IOException("a text did not come back");
            }
        }
        for (long spent = 0; spent < WARM_UP_NANOS; ) {
            spent += nanos(decoder);
        }
    }

    private static long nanos(Decoder decoder) throws IOException {
        long start = System.nanoTime();
        try (InputStream in = decoder.open()) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return System.nanoTime() - start;
    }
}
