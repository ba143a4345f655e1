package dev.refrain.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** The benchmarks' entry point. Tables go to standard output as Markdown, and progress to standard error. */
public final class Bench {
    private static final String USAGE =
            """
            Usage: refrain-bench/run [MODE] [OPTION...] FOLDER|FILE...

            Modes:
              compare   whole processes: size, time both ways and peak memory beside the peers (the default)
              warm      decompression in one warm JVM, beside XZ for Java
              reads     random 100-byte reads under JMH, beside htsjdk on BGZF
              generate  write a log and a history, each at two sizes, into FOLDER (2.4 GB)

            Options:
              --tools LIST   compare: TOOL[:LEVEL] separated by commas, of refrain, xz, zstd and brotli
                             (default refrain,xz,zstd,brotli, which is refrain:6,xz:9e,zstd:22,brotli:11).
                             Ratios are to the first xz, or else to the first tool.
              --runs N       N runs (default 1; for warm 10, for reads 5); compare takes their median
              --plot FILE    compare: draw size against time as SVG

            A file that ends in .xz is unpacked first. Every result is checked against the original.
            """;
    private static final List<String> MODES = List.of("compare", "warm", "reads", "generate");

    private final Map<String, String> options = new HashMap<>();
    private final List<Path> paths = new ArrayList<>();
    private String mode = "compare";

    private Bench(String[] args) {
        for (int next = 0; next < args.length; ) {
            String word = args[next++];
            if (next == 1 && MODES.contains(word)) {
                mode = word;
            } else if (List.of("--tools", "--runs", "--plot").contains(word) && next < args.length) {
                options.put(word, args[next++]);
            } else if (word.startsWith("-")) {
                throw new IllegalArgumentException("cannot use " + word + "; try --help");
            } else {
                paths.add(Path.of(word));
            }
        }
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("name a folder or some files; try --help");
        }
    }

    public static void main(String[] args) throws InterruptedException {
        try {
            if (List.of(args).contains("--help")) {
                System.out.print(USAGE);
            } else {
                new Bench(args).run();
            }
        } catch (IOException | IllegalArgumentException | RunnerException e) {
            System.err.println("refrain-bench: " + e.getMessage());
            System.exit(1);
        }
    }

    private void run() throws IOException, InterruptedException, RunnerException {
        if (mode.equals("generate")) {
            Generator.writeAll(paths.get(0));
            return;
        }
        try (Workspace workspace = new Workspace()) {
            List<Path> files = workspace.inputs(paths);
            Table table =
                    switch (mode) {
                        case "warm" -> WarmDecompression.run(files, runs(10));
                        case "reads" -> RandomReads.run(files, runs(5), workspace);
                        default -> compare(files, workspace);
                    };
            System.out.print(table.markdown());
            System.out.printf(
                    "%n%d processors, %s %s, Java %s.%n",
                    Runtime.getRuntime().availableProcessors(),
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    System.getProperty("java.version"));
        }
    }

    private Table compare(List<Path> files, Workspace workspace) throws IOException, InterruptedException {
        List<Tool> tools = Tool.parseAll(options.getOrDefault("--tools", "refrain,xz,zstd,brotli"));
        Comparison comparison = Comparison.run(files, tools, runs(1), workspace);
        String plot = options.get("--plot");
        if (plot != null) {
            Files.writeString(Path.of(plot), Plot.svg(comparison));
        }
        return comparison.table();
    }

    private int runs(int fallback) {
        String runs = options.getOrDefault("--runs", Integer.toString(fallback));
        if (!runs.matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException("--runs takes a positive number, not " + runs);
        }
        return Integer.parseInt(runs);
    }
}
