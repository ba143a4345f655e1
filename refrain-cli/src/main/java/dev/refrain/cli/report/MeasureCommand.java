package dev.refrain.cli.report;

import dev.refrain.Archive;
import dev.refrain.Measures;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.convert.ConversionOptions;
import dev.refrain.cli.io.TextInput;
import java.io.IOException;
import java.util.OptionalLong;

/** {@code refrain measure}. */
public final class MeasureCommand implements Command {
    private static final Option JSON = Option.flag("--json", "print one JSON object for each file, on one line");
    private static final int PLACES = 4;

    @Override
    public Syntax syntax() {
        return new Syntax("measure", "print how repetitive a file or an archive's text is: entropy, z, r and delta")
                .operands("[FILE...]", 0, Syntax.ANY)
                .options(JSON, ConversionOptions.MAX_OUTPUT, Option.THREADS)
                .details(
                        """
                        sigma counts the distinct bytes, z the factors of LZ77, and r the runs of the Burrows-Wheeler
                        transform. delta is the greatest (distinct substrings of length k) / k. All are exact.
                        r and delta take ten bytes of memory for each byte of text. For an archive whose text is too
                        long for that, they are left out with a warning, and the rest come from its grammar.\
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Options options =
                arguments.options().withMaxOutput(arguments.size(ConversionOptions.MAX_OUTPUT, Long.MAX_VALUE));
        boolean several = arguments.inputs().size() > 1;
        for (Argument input : arguments.inputs()) {
            try (TextInput text = TextInput.open(input, options, console)) {
                Archive archive = text.archive();
                Measures measures = archive != null
                        ? Measures.of(archive, options)
                        : Measures.of(text.plain(), text.plainLength(), options);
                if (arguments.has(JSON)) {
                    console.println(json(input, measures));
                } else if (several) {
                    console.println(Console.printable(input.inputName()) + ":\n" + table(measures));
                } else {
                    console.print(table(measures));
                }
                if (measures.obstacle().isPresent()) {
                    console.warning(input.inputName() + ": " + (measures.z().isPresent() ? "" : "z, ")
                            + "r and delta are left out: "
                            + Failure.describe(measures.obstacle().get()));
                }
            } catch (IOException e) {
                console.report(e);
            }
        }
        return 0;
    }

    private static String table(Measures measures) {
        String delta = measures.delta().isEmpty()
                ? "-"
                : Sizes.decimal(measures.delta().getAsDouble(), PLACES) + " at k = " + or(measures.deltaLength(), "-");
        return "length    " + measures.length() + "\n"
                + "sigma     " + measures.sigma() + "\n"
                + "entropy   " + Sizes.decimal(measures.entropy(), PLACES) + " bits per byte\n"
                + "z         " + or(measures.z(), "-") + "\n"
                + "r         " + or(measures.r(), "-") + "\n"
                + "delta     " + delta + "\n";
    }

    private static String json(Argument input, Measures measures) {
        return "{\"file\": " + Json.string(input.text())
                + ", \"length\": " + measures.length()
                + ", \"sigma\": " + measures.sigma()
                + ", \"entropy\": " + measures.entropy()
                + ", \"z\": " + or(measures.z(), "null")
                + ", \"r\": " + or(measures.r(), "null")
                + ", \"delta\": "
                + (measures.delta().isEmpty()
                        ? "null"
                        : Double.toString(measures.delta().getAsDouble()))
                + ", \"delta_k\": " + or(measures.deltaLength(), "null") + "}";
    }

    private static String or(OptionalLong value, String missing) {
        return value.isPresent() ? Long.toString(value.getAsLong()) : missing;
    }
}
