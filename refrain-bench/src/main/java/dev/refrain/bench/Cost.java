package dev.refrain.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a whole process took: seconds on the clock and of CPU, and its peak resident memory. */
record Cost(double wall, double cpu, long peakKib) {
    private static final Path GNU_TIME = Path.of("/usr/bin/time");

    /** The median of some runs of a command whose standard output goes to a file. */
    static Cost measure(List<String> command, Path output, int runs) throws IOException, InterruptedException {
        if (!Files.isExecutable(GNU_TIME)) {
            throw new IOException("GNU time is needed at " + GNU_TIME + "; install the package 'time'");
        }
        List<Cost> costs = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            costs.add(once(command, output));
        }
        costs.sort(Comparator.comparingDouble(Cost::wall));
        return costs.get((runs - 1) / 2);
    }

    private static Cost once(List<String> command, Path output) throws IOException, InterruptedException {
        Path report = output.resolveSibling("time.txt");
        List<String> timed =
                Tool.with(List.of(GNU_TIME.toString(), "-f", "%U %S %M", "-o", report.toString()), command.toArray());
        ProcessBuilder builder = new ProcessBuilder(timed)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // Freeing the last run's output is not this run's work.
        Files.deleteIfExists(output);
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double wall = (System.nanoTime() - start) / 1e9;
        if (status != 0) {
            throw new IOException(String.join(" ", command) + " ended with status " + status);
        }
        String[] fields = Files.readString(report).strip().split(" ", -1);
        return new Cost(wall, Double.parseDouble(fields[0]) + Double.parseDouble(fields[1]), Long.parseLong(fields[2]));
    }
}
