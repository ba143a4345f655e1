package dev.refrain.cli;

import dev.refrain.Progress;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.job.restructure.Converter;
import dev.refrain.internal.job.restructure.PlainText;
import java.io.IOException;
import java.io.OutputStream;

/** {@code refrain convert}. */
final class ConvertCommand implements Command {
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
                        Option.FORCE,
                        Option.VERBOSE,
                        Option.THREADS)
                .details(
                        "S is one of " + String.join(", ", Codecs.schemeNames()) + ". A collection keeps its members.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Converter converter = ConversionOptions.converter(arguments.required(TO).text(), arguments);
        Argument input = arguments.operands().get(0);
        Argument target = arguments.required(Option.OUTPUT);
        boolean force = arguments.has(Option.FORCE);
        Output.requireNoTerminal(target, force, console);
        try (ArchiveReader archive = Inputs.archive(input, arguments.budget(), console);
                Output output = Output.like(input, target, force, console)) {
            Converter.Result result = arguments.has(ConversionOptions.EXPAND)
                    ? expand(converter, archive, output.stream(), input, console)
                    : restructure(converter, archive, output.stream(), input, console);
            output.commit();
            if (arguments.has(Option.VERBOSE)) {
                console.note(Console.printable(input.inputName()) + ": " + archive.scheme() + " of size "
                        + archive.size() + " in " + Sizes.format(archive.archiveBytes()) + " -> "
                        + converter.schemeName() + " of size " + result.size() + " in "
                        + Sizes.format(result.archiveBytes()));
            }
        }
        return 0;
    }

    /** There is no telling how far the work has come, so the progress line shows the time and the bytes written. */
    private static Converter.Result restructure(
            Converter converter, ArchiveReader archive, OutputStream out, Argument input, Console console)
            throws IOException {
        try (ProgressLine line = new ProgressLine(console, input.inputName(), ProgressLine.UNKNOWN, true)) {
            return converter.restructure(archive, line.counting(out));
        }
    }

    private static Converter.Result expand(
            Converter converter, ArchiveReader archive, OutputStream out, Argument input, Console console)
            throws IOException {
        try (ProgressLine line = new ProgressLine(console, input.inputName(), archive.length(), true)) {
            Progress progress = new Progress() {
                private long shown;

                @Override
                public void update(long bytes) {
                    line.advance(bytes - shown);
                    shown = bytes;
                }
            };
            return converter.expand(PlainText.of(archive, progress), out);
        }
    }
}
