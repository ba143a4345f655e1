package dev.refrain.cli.convert;

import dev.refrain.AmbiguousFormatException;
import dev.refrain.Interchange;
import dev.refrain.Interchange.Format;
import dev.refrain.Options;
import dev.refrain.PathBytes;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an archive of a listing, or of another tool's grammar or parse. */
public final class ImportCommand implements Command {
    private static final Option FORMAT = Option.value("--format", "F", "the kind of file (default: detected)")
            .oneOf(List.of("listing", "repair", "bigrepair", "lz77-40", "lz77-64", "sequitur"));
    private static final Option START = Option.value("--start", "NAME", "the rule whose text is wanted");
    private static final int UNUSED_SHOWN = 5;

    @Override
    public Syntax syntax() {
        return new Syntax("import", "make an archive of a listing, or of another tool's grammar or parse")
                .operands("FILE", 1, 1)
                .options(FORMAT, START, Option.PARITY, Option.OUTPUT, Option.FORCE, Option.VERBOSE)
                .details(
                        """
                        -o is required. For repair and bigrepair, name the .R file; the .C file is found beside it.
                        A listing keeps the scheme that it names only if that scheme gives the same result, and is
                        otherwise stored as a grammar. The start rule is the last; but where the last is used by
                        another and just one rule is used by none, it is that one.\
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Argument input = arguments.operands().get(0);
        Argument target = arguments.required(Option.OUTPUT);
        Format format = arguments.has(FORMAT) ? ExportCommand.formatNamed(arguments.text(FORMAT, "")) : null;
        String start = arguments.has(START) ? arguments.text(START, "") : null;
        Options options = arguments.options();
        Output.requireNoTerminal(target, arguments.has(Option.FORCE), console);
        console.concerning(input.inputName());
        List<Argument> files = filesOf(input, format);
        try (Output output = Output.derived(target, arguments.has(Option.FORCE), files, console)) {
            Interchange.Import imported = files.size() > 1
                    ? Interchange.read(input.path(), format, start, options)
                    : Interchange.read(Inputs.bytes(input, options, console), format, start, options);
            imported.writeTo(output.stream());
            output.commit();
            report(imported, input.inputName(), arguments, console);
        } catch (AmbiguousFormatException e) {
            throw new Failure(input.inputName() + ": " + e.getMessage() + "; give --format");
        }
        return 0;
    }

    private static void report(Interchange.Import imported, String file, Arguments arguments, Console console) {
        List<String> unused = imported.unusedRules();
        if (!unused.isEmpty()) {
            int shown = Math.min(unused.size(), UNUSED_SHOWN);
            console.warning(file + ": the start rule " + imported.startRule().orElseThrow() + " does not use "
                    + String.join(", ", unused.subList(0, shown))
                    + (shown < unused.size() ? " and " + (unused.size() - shown) + " more" : "")
                    + (unused.size() == 1 ? ", which is" : ", which are") + " dropped from the text"
                    + (arguments.has(START) ? "" : "; --start names another start"));
        }
        if (!imported.scheme().equals(imported.claimedScheme())) {
            console.warn(file + ": not shown to be the " + imported.claimedScheme()
                    + " of its text, so stored as scheme " + imported.scheme());
        } else if (arguments.has(Option.VERBOSE)) {
            console.note(Console.printable(file) + ": stored as scheme " + imported.scheme());
        }
    }

    /** The input, or the .R and the .C file that it stands for, which must then both exist. */
    private static List<Argument> filesOf(Argument input, @Nullable Format format) throws IOException {
        if (input.isStandardStream() && format != null && format.isTwoFiles()) {
            throw new UsageException(format + " is two files, which standard input cannot be; name the .R file");
        }
        List<Path> paths = input.isStandardStream() ? List.of() : Interchange.filesOf(input.path(), format);
        if (paths.size() < 2) {
            return List.of(input);
        }
        List<Argument> files = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw Failure.of(path.toString(), new NoSuchFileException(path.toString()));
            }
            files.add(new Argument(PathBytes.toBytes(path)));
        }
        return files;
    }
}
