package dev.refrain.bench;

import dev.refrain.RefrainOutputStream;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Packs each file both ways and runs {@link ReadBenchmark} on the results. */
final class RandomReads {
    private RandomReads() {}

    static Table run(List<Path> files, int iterations, Workspace workspace) throws IOException, RunnerException {
        Table table = new Table(1, "file", "Refrain µs", "bytes", "htsjdk BGZF µs", "bytes", "times faster");
        Path refrain = workspace.file("text.rfn");
        Path bgzf = workspace.file("text.gz");
        for (Path file : files) {
            System.err.println(file.getFileName());
            if (Files.size(file) <= ReadBenchmark.READ_BYTES) {
                throw new IOException(file + " is too short to read from at random");
            }
            try (OutputStream out = new RefrainOutputStream(Files.newOutputStream(refrain))) {
                Files.copy(file, out);
            }
            try (OutputStream out = new BlockCompressedOutputStream(bgzf.toFile())) {
                Files.copy(file, out);
            }
            double ours = micros("refrain", file, refrain, iterations);
            double theirs = micros("bgzf", file, bgzf, iterations);
            table.add(
                    file.getFileName().toString(),
                    Table.decimal(ours, 2),
                    Table.count(Files.size(refrain)),
                    Table.decimal(theirs, 2),
                    Table.count(Files.size(bgzf)),
                    Table.decimal(theirs / ours, 1));
        }
        return table;
    }

    private static double micros(String method, Path original, Path packed, int iterations) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(ReadBenchmark.class.getName() + "." + method)
                        .param("original", original.toString())
                        .param("packed", packed.toString())
                        .measurementIterations(iterations)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }
}
