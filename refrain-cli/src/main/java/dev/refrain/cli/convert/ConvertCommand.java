package dev.refrain.cli.convert;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.NeedsExpansionException;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.Option;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.io.OutputStream;

/** {@code refrain convert}. */
public final class ConvertCommand implements Command {
    private static final Option TO = Option.value("--to", "S", "the new scheme");

    @Override
    public Syntax syntax() {
        return new Syntax("convert", "rewrite an archive in another scheme, without decompressing it")
                .operands("ARCHIVE", 1, 1)
                .options(
                        TO,
                        Option.OUTPUT,
                        ConversionOptions.EXPAND,
                        ConversionOptions.MAX_SIZE,
                        ConversionOptions.MAX_OUTPUT,
                        Effort.LEVEL,
                        Option.INDEPENDENT,
                        Option.PARITY,
                        Option.FORCE,
                        Option.VERBOSE,
                        Option.THREADS)
                .details("S is one of " + String.join(", ", Options.schemes()) + ". A collection keeps its members."
                        + " The schemes offline, crush, weaver, sequitur and longest-first need --expand.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Options options = ConversionOptions.options(arguments.required(TO).text(), arguments);
        Argument input = arguments.operands().get(0);
        Argument target = arguments.required(Option.OUTPUT);
        boolean force = arguments.has(Option.FORCE);
        Output.requireNoTerminal(target, force, console);
        try (Archive archive = Inputs.archive(input, arguments.options(), console);
                Output output = Output.like(input, target, force, console)) {
            Conversions.Outcome result = arguments.has(ConversionOptions.EXPAND)
                    ? expand(options, archive, output.stream(), input, console)
                    : restructure(options, archive, output.stream(), input, console);
            output.commit();
            if (arguments.has(Option.VERBOSE)) {
                console.note(Console.printable(input.inputName()) + ": " + archive.scheme() + " of size "
                        + archive.schemeSize() + " in " + Sizes.format(archive.archiveBytes()) + " -> "
                        + options.scheme() + " of size " + result.schemeSize() + " in "
                        + Sizes.format(result.archiveBytes()));
            }
        } catch (NeedsExpansionException e) {
            throw ConversionOptions.withRemedy(e);
        }
        return 0;
    }

    /** There is no telling how far the work has come, so the progress line shows the time and the bytes written. */
    private static Conversions.Outcome restructure(
            Options options, Archive archive, OutputStream out, Argument input, Console console) throws IOException {
        try (ProgressLine line = new ProgressLine(console, input.inputName(), ProgressLine.UNKNOWN, true)) {
            return Conversions.rewrite(archive, Conversions.Route.RESTRUCTURE, options, line.counting(out));
        }
    }

    private static Conversions.Outcome expand(
            Options options, Archive archive, OutputStream out, Argument input, Console console) throws IOException {
        try (ProgressLine line =
                new ProgressLine(console, input.inputName(), archive.text().length(), true)) {

            return Conversions.rewrite(archive, Conversions.Route.EXPAND, options.withProgress(line), out);
        }
    }
}
