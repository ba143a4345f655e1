package dev.refrain.cli.convert;

import dev.refrain.Conversions;
import dev.refrain.NeedsExpansionException;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Effort;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;

/** What convert, compare and ncd share: how a result is made, and the limits on it. */
public final class ConversionOptions {
    public static final Option MAX_SIZE =
            Option.value("--max-size", "N", "refuse a result of more than N runs, factors, rules or phrases");
    public static final Option MAX_OUTPUT =
            Option.value("--max-output", "SIZE", "refuse to expand a text longer than SIZE");
    public static final Option EXPAND =
            Option.flag("--expand", "decompress and compress afresh; needed from FASTA, and by some schemes");

    private ConversionOptions() {}

    public static Options options(String scheme, Arguments arguments) throws UsageException {
        if (!Options.schemes().contains(scheme)) {
            throw new UsageException(
                    "cannot convert to scheme '" + scheme + "'; choose from " + String.join(", ", Options.schemes()));
        }
        return arguments
                .options()
                .withScheme(scheme)
                .withMaxSize(arguments.size(MAX_SIZE, Long.MAX_VALUE))
                .withLevel(Effort.level(arguments))
                .withMaxOutput(arguments.size(MAX_OUTPUT, Long.MAX_VALUE));
    }

    public static Conversions.Route route(Arguments arguments) {
        return arguments.has(EXPAND) ? Conversions.Route.EXPAND : Conversions.Route.RESTRUCTURE;
    }

    /** The refusal with its remedy, for a command that has the option itself. */
    public static RefrainException withRemedy(NeedsExpansionException refusal) {
        return new RefrainException(refusal.getMessage() + "; use --expand to compress the text afresh");
    }
}
