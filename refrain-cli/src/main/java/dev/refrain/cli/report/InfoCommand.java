package dev.refrain.cli.report;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.LineShapes;
import dev.refrain.Options;
import dev.refrain.PhraseReport;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.compress.DecompressCommand;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code refrain info}. */
public final class InfoCommand implements Command {
    private static final Option JSON = Option.flag("--json", "print one JSON object for each archive, on one line");
    private static final Option PHRASES = Option.value("--phrases", "N", "list the N phrases that save most");
    private static final Option SHAPES =
            Option.value("--shapes", "N", "list the N commonest and the N rarest shapes of lines");

    @Override
    public Syntax syntax() {
        return new Syntax("info", "describe an archive")
                .operands("[ARCHIVE...]", 0, Syntax.ANY)
                .options(JSON, SHAPES, PHRASES, DecompressCommand.MAX_OUTPUT, Option.THREADS)
                .details(
                        """
                        The size is in the scheme's own measure: runs, factors, rules, or phrases plus copies.
                        'kinds' divides the text by how it is stored, and 'spent on' divides the archive.

                        A line's shape is what is left without its numbers, times, addresses and identifiers. Counting
                        shapes may read the whole text, which --max-output limits.

                        A phrase saves its length for each use after the first. Uses are those in the stored form, so
                        a phrase inside a longer phrase or a copy counts once. 'occurs' counts it in the whole text,
                        for the first 50 phrases of up to 256 bytes. Phrases are escaped as in listings.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        int phrases = (int) arguments.number(PHRASES, 0, Integer.MAX_VALUE, 0);
        int shapes = (int) arguments.number(SHAPES, 0, Integer.MAX_VALUE, 0);
        Options options =
                arguments.options().withMaxOutput(arguments.size(DecompressCommand.MAX_OUTPUT, Long.MAX_VALUE));
        boolean json = arguments.has(JSON);
        boolean several = arguments.inputs().size() > 1;
        for (Argument input : arguments.inputs()) {
            try (Archive archive = Inputs.archive(input, options, console)) {
                List<InfoSection> sections = new ArrayList<>();
                sections.add(new InfoSection.Summary(
                        archive, archive.textBytesByKind(), bytesByUse(archive, input, console)));
                if (arguments.has(PHRASES)) {
                    sections.add(new InfoSection.Phrases(
                            PhraseReport.of(archive, phrases), archive.text().length()));
                }
                if (arguments.has(SHAPES)) {
                    sections.add(new InfoSection.Shapes(LineShapes.of(archive, shapes)));
                }
                String heading = several ? Console.printable(input.inputName()) + ":\n" : "";
                StringBuilder text = new StringBuilder(json ? "{\"file\": " + Json.string(input.text()) : heading);
                for (InfoSection section : sections) {
                    text.append(json ? ", " + section.json() : section.table());
                }
                console.print(text + (json ? "}\n" : several ? "\n" : ""));
            } catch (IOException e) {
                console.report(e);
            }
        }
        return 0;
    }

    /** What the index and the headers say is worth having even of an archive whose pages are damaged. */
    private static Map<String, Long> bytesByUse(Archive archive, Argument input, Console console) throws IOException {
        try {
            return archive.archiveBytesByUse();
        } catch (CorruptArchiveException e) {
            console.warning(input.inputName() + ": " + Failure.describe(e));
            return Map.of();
        }
    }
}
