package dev.refrain.cli.convert;

import dev.refrain.Archive;
import dev.refrain.Interchange;
import dev.refrain.Interchange.Format;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.util.List;

/** Writes an archive's runs, factors or rules for people or for other tools. */
public final class ExportCommand implements Command {
    private static final Option FORMAT = Option.value("--format", "F", "the kind of file (default listing)")
            .oneOf(List.of("listing", "dot", "repair", "bigrepair", "lz77-40", "lz77-64", "sequitur"));

    @Override
    public Syntax syntax() {
        return new Syntax("export", "write an archive's runs, factors or rules, without expanding the text")
                .operands("ARCHIVE", 1, 1)
                .options(FORMAT, Option.OUTPUT, Option.FORCE)
                .details(
                        """
                        Output goes to standard output unless -o is given. The formats repair and bigrepair are two
                        files, OUT.R and OUT.C.\
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Format format = formatNamed(arguments.text(FORMAT, "listing"));
        Argument target = arguments.output();
        boolean force = arguments.has(Option.FORCE);
        List<Argument> inputs = arguments.operands();
        if (format.isTwoFiles() && target.isStandardStream()) {
            throw new UsageException(format + " is two files; give -o OUT to write OUT.R and OUT.C");
        }
        if (format == Format.LZ77_40 || format == Format.LZ77_64) {
            Output.requireNoTerminal(target, force, console);
        }
        try (Archive archive = Inputs.archive(inputs.get(0), arguments.options(), console)) {
            if (format.isTwoFiles()) {
                try (Output rules = Output.derived(target.withSuffix(".R"), force, inputs, console);
                        Output sequence = Output.derived(target.withSuffix(".C"), force, inputs, console)) {
                    Interchange.export(archive, format, rules.stream(), sequence.stream());
                    sequence.stream().flush();
                    rules.commit();
                    sequence.commit();
                }
            } else {
                try (Output output = Output.derived(target, force, inputs, console)) {
                    Interchange.export(archive, format, output.stream());
                    output.commit();
                }
            }
        }
        return 0;
    }

    /** The format with a name that an option has already accepted. */
    static Format formatNamed(String name) {
        for (Format format : Format.values()) {
            if (format.toString().equals(name)) {
                return format;
            }
        }
        throw new IllegalArgumentException(name);
    }
}
