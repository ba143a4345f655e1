package dev.refrain.cli.report;

import dev.refrain.Archive;
import dev.refrain.Distances;
import dev.refrain.NeedsExpansionException;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.convert.ConversionOptions;
import dev.refrain.cli.figure.NeighbourJoining;
import dev.refrain.cli.figure.TreeDrawing;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** {@code refrain ncd}. */
public final class NcdCommand implements Command {
    private static final Option SCHEME = Option.value("--scheme", "S", "the compressor (default lz77)");
    private static final Option MEASURE = Option.value(
                    "--measure", "WHAT", "bytes (default), or the scheme's own size: its factors or rules")
            .oneOf(List.of("bytes", "size"));
    private static final Option TREE =
            Option.flag("--tree", "print the neighbour-joining tree in Newick, not the table");
    private static final Option PLOT =
            Option.value("--plot --svg", "OUT.svg", "also draw that tree; - draws instead of printing");
    private static final int PLACES = 4;

    @Override
    public Syntax syntax() {
        return new Syntax("ncd", "print the normalised compression distances between archives' texts, as TSV")
                .operands("ARCHIVE ARCHIVE...", 2, Syntax.ANY)
                .options(
                        SCHEME,
                        MEASURE,
                        TREE,
                        PLOT,
                        Option.FORCE,
                        ConversionOptions.EXPAND,
                        ConversionOptions.MAX_SIZE,
                        ConversionOptions.MAX_OUTPUT,
                        Effort.LEVEL,
                        Option.THREADS)
                .details("The distance is (C(xy) - min(C(x), C(y))) / max(C(x), C(y)), with the better order for xy:"
                        + " near 0 for texts that are alike, and near 1 for unrelated ones.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Distances distances = new Distances(
                arguments.text(MEASURE, "bytes").equals("size") ? Distances.Unit.SCHEME_SIZE : Distances.Unit.BYTES,
                ConversionOptions.route(arguments),
                ConversionOptions.options(arguments.text(SCHEME, "lz77"), arguments));
        List<Argument> names = arguments.operands();
        List<String> labels =
                names.stream().map(name -> Console.printable(name.text())).toList();
        Argument target = arguments.value(PLOT);
        try (Output plot = target == null ? null : Output.text(target, arguments.has(Option.FORCE), names, console)) {
            double[][] matrix = matrix(distances, names, arguments.options(), console);
            boolean prints = target == null || !target.isStandardStream();
            if (prints && arguments.has(TREE)) {
                console.println(NeighbourJoining.join(labels, matrix).toNewick());
            } else if (prints) {
                print(labels, matrix, console);
            }
            if (plot != null) {
                String svg = TreeDrawing.toSvg(NeighbourJoining.join(labels, matrix));
                plot.stream().write(svg.getBytes(StandardCharsets.UTF_8));
                plot.commit();
            }
        }
        return 0;
    }

    private static double[][] matrix(Distances distances, List<Argument> names, Options options, Console console)
            throws IOException {
        List<Archive> archives = new ArrayList<>();
        double[][] matrix = new double[names.size()][names.size()];
        try {
            for (Argument name : names) {
                archives.add(Inputs.archive(name, options, console));
            }
            for (int row = 0; row < names.size(); row++) {
                if (console.errIsTerminal()) {
                    console.status("archive " + (row + 1) + " of " + names.size());
                }
                console.concerning(names.get(row).inputName());
                distances.add(archives.get(row).text());
                for (int column = 0; column <= row; column++) {
                    console.concerning(names.get(column).inputName() + " with "
                            + names.get(row).inputName());
                    matrix[row][column] = distances.between(row, column);
                    matrix[column][row] = matrix[row][column];
                }
            }
        } catch (NeedsExpansionException e) {
            throw ConversionOptions.withRemedy(e);
        } finally {
            console.status("");
            for (Archive archive : archives) {
                archive.close();
            }
        }
        return matrix;
    }

    private static void print(List<String> labels, double[][] matrix, Console console) throws IOException {
        console.println("\t" + String.join("\t", labels));
        for (int row = 0; row < matrix.length; row++) {
            console.print(labels.get(row));
            for (double distance : matrix[row]) {
                console.print("\t" + Sizes.decimal(distance, PLACES));
            }
            console.println("");
        }
    }
}
