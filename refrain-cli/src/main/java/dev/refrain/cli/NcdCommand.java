package dev.refrain.cli;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.restructure.Distances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code refrain ncd}. */
final class NcdCommand implements Command {
    private static final Option SCHEME = Option.value("--scheme", "S", "the compressor (default lz77)");
    private static final Option MEASURE = Option.value(
                    "--measure", "WHAT", "bytes (default), or the scheme's own size: its factors or rules")
            .oneOf(List.of("bytes", "size"));
    private static final int PLACES = 4;

    @Override
    public Syntax syntax() {
        return new Syntax("ncd", "print the normalised compression distances between archives' texts, as TSV")
                .operands("ARCHIVE ARCHIVE...", 2, Syntax.ANY)
                .options(
                        SCHEME,
                        MEASURE,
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
                ConversionOptions.converter(arguments.text(SCHEME, "lz77"), arguments),
                arguments.text(MEASURE, "bytes").equals("size") ? Distances.Measure.SIZE : Distances.Measure.BYTES,
                arguments.has(ConversionOptions.EXPAND));
        List<Argument> names = arguments.operands();
        List<ArchiveReader> archives = new ArrayList<>();
        try {
            for (Argument name : names) {
                archives.add(Inputs.archive(name, arguments.budget(), console));
            }
            print(names, matrix(distances, names, archives, console), console);
        } finally {
            console.status("");
            for (ArchiveReader archive : archives) {
                archive.close();
            }
        }
        return 0;
    }

    private static double[][] matrix(
            Distances distances, List<Argument> names, List<ArchiveReader> archives, Console console)
            throws IOException {
        List<Distances.Measured> texts = new ArrayList<>();
        double[][] matrix = new double[names.size()][names.size()];
        for (int row = 0; row < names.size(); row++) {
            if (console.errIsTerminal()) {
                console.status("archive " + (row + 1) + " of " + names.size());
            }
            console.concerning(names.get(row).inputName());
            texts.add(distances.measure(archives.get(row).text()));
            for (int column = 0; column <= row; column++) {
                console.concerning(names.get(column).inputName() + " with "
                        + names.get(row).inputName());
                matrix[row][column] = distances.between(texts.get(row), texts.get(column));
                matrix[column][row] = matrix[row][column];
            }
        }
        console.status("");
        return matrix;
    }

    private static void print(List<Argument> names, double[][] matrix, Console console) throws IOException {
        for (Argument name : names) {
            console.print("\t" + Console.printable(name.text()));
        }
        console.println("");
        for (int row = 0; row < matrix.length; row++) {
            console.print(Console.printable(names.get(row).text()));
            for (double distance : matrix[row]) {
                console.print("\t" + Sizes.decimal(distance, PLACES));
            }
            console.println("");
        }
    }
}
