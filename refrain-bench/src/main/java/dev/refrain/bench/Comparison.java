package dev.refrain.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole processes on each file, one at a time; {@code baseline} is the number of the tool that ratios refer to. */
record Comparison(List<Tool> tools, int baseline, List<FileResults> files) {
    record Result(long size, Cost compress, Cost decompress) {}

    /** One result for each tool, in their order. */
    record FileResults(String name, long length, List<Result> results) {}

    static Comparison run(List<Path> inputs, List<Tool> tools, int runs, Workspace workspace)
            throws IOException, InterruptedException {
        List<FileResults> files = new ArrayList<>();
        for (Path input : inputs) {
            List<Result> results = new ArrayList<>();
            for (Tool tool : tools) {
                System.err.println(input.getFileName() + ": " + tool.name());
                results.add(roundTrip(input, tool, runs, workspace));
            }
            files.add(new FileResults(input.getFileName().toString(), Files.size(input), results));
        }
        int firstXz = tools.stream().map(Tool::family).toList().indexOf("xz");
        return new Comparison(tools, Math.max(firstXz, 0), files);
    }

    private static Result roundTrip(Path input, Tool tool, int runs, Workspace workspace)
            throws IOException, InterruptedException {
        Path archive = workspace.file("archive");
        Path text = workspace.file("text");
        Cost compress = Cost.measure(Tool.with(tool.compress(), input), archive, runs);
        Cost decompress = Cost.measure(Tool.with(tool.decompress(), archive), text, runs);
        if (Files.mismatch(input, text) >= 0) {
            throw new IOException(tool.name() + " did not give back " + input);
        }
        return new Result(Files.size(archive), compress, decompress);
    }

    Table table() {
        String ratio = "× " + tools.get(baseline).name();
        Table table = new Table(
                2,
                "file",
                "tool",
                "bytes",
                ratio,
                "compress s",
                "×",
                "CPU s",
                "MiB",
                "decompress s",
                "×",
                "CPU s",
                "MiB");
        for (FileResults file : files) {
            Result base = file.results.get(baseline);
            for (int tool = 0; tool < tools.size(); tool++) {
                Result result = file.results.get(tool);
                List<String> row = new ArrayList<>(List.of(
                        tool == 0 ? file.name + " (" + Table.count(file.length) + ")" : "",
                        tools.get(tool).name(),
                        Table.count(result.size),
                        Table.decimal((double) result.size / base.size, 3)));
                row.addAll(cells(result.compress, base.compress));
                row.addAll(cells(result.decompress, base.decompress));
                table.add(row.toArray(String[]::new));
            }
        }
        return table;
    }

    private static List<String> cells(Cost cost, Cost base) {
        return List.of(
                Table.decimal(cost.wall(), 2),
                Table.decimal(cost.wall() / base.wall(), 2),
                Table.decimal(cost.cpu(), 2),
                Table.count(Math.round(cost.peakKib() / 1024.0)));
    }
}
