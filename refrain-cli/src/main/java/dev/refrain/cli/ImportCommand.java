package dev.refrain.cli;

import dev.refrain.Interchange.Format;
import dev.refrain.internal.Budget;
import dev.refrain.internal.job.interchange.Importer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an archive of a listing, or of another tool's grammar or parse. */
final class ImportCommand implements Command {
    private static final Option FORMAT = Option.value("--format", "F", "the kind of file (default: detected)")
            .oneOf(List.of("listing", "repair", "bigrepair", "lz77-40", "lz77-64"));

    @Override
    public Syntax syntax() {
        return new Syntax("import", "make an archive of a listing, or of another tool's grammar or parse")
                .operands("FILE", 1, 1)
                .options(FORMAT, Option.OUTPUT, Option.FORCE, Option.VERBOSE)
                .details(
                        """
                        -o is required. For repair and bigrepair, name the .R file; the .C file is found beside it.
                        A listing keeps the scheme that it names only if that scheme gives the same result, and is
                        otherwise stored as a grammar.\
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Argument input = arguments.operands().get(0);
        Argument target = arguments.required(Option.OUTPUT);
        Format format = arguments.has(FORMAT) ? ExportCommand.formatNamed(arguments.text(FORMAT, "")) : null;
        Budget budget = arguments.budget();
        try (Output output = Output.binary(target, arguments.has(Option.FORCE), List.of(input), console)) {
            console.concerning(input.inputName());
            Importer.Imported imported = isTwoFiles(input, format, target)
                    ? Importer.read(input.path(), format, budget)
                    : Importer.read(Inputs.bytes(input, budget, console), format, budget);
            imported.writeTo(output.stream(), budget);
            output.commit();
            String scheme = imported.scheme().name();
            if (!scheme.equals(imported.claim())) {
                console.warn(input.inputName() + ": not shown to be the " + imported.claim()
                        + " of its text, so stored as scheme " + scheme);
            } else if (arguments.has(Option.VERBOSE)) {
                console.note(input.inputName() + ": stored as scheme " + scheme);
            }
        }
        return 0;
    }

    /** Whether the input is a .R and a .C file, which must then both exist and not be the output. */
    private static boolean isTwoFiles(Argument input, @Nullable Format format, Argument target) throws IOException {
        if (input.isStandardStream()) {
            if (format != null && format.isTwoFiles()) {
                throw new UsageException(format + " is two files, which standard input cannot be; name the .R file");
            }
            return false;
        }
        List<Path> files = Importer.filesOf(input.path(), format);
        if (files.size() == 1) {
            return false;
        }
        for (Path file : files) {
            if (!Files.exists(file)) {
                throw Failure.of(file.toString(), new NoSuchFileException(file.toString()));
            }
            if (!target.isStandardStream() && Files.exists(target.path()) && Files.isSameFile(file, target.path())) {
                throw new Failure(file + ": the input and the output are the same file");
            }
        }
        return true;
    }
}
