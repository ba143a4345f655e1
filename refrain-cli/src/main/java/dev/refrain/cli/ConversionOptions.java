package dev.refrain.cli;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.job.restructure.Converter;

/** What convert, compare and ncd share: how a result is made, and the limits on it. */
final class ConversionOptions {
    static final Option MAX_SIZE =
            Option.value("--max-size", "N", "refuse a result of more than N runs, factors, rules or phrases");
    static final Option MAX_OUTPUT = Option.value("--max-output", "SIZE", "refuse to expand a text longer than SIZE");
    static final Option EXPAND = Option.flag(
            "--expand", "decompress and compress afresh; needed for offline, crush and weaver, and from FASTA");

    private ConversionOptions() {}

    static Converter converter(String scheme, Arguments arguments) throws UsageException {
        if (!Codecs.schemeNames().contains(scheme)) {
            throw new UsageException("cannot convert to scheme '" + scheme + "'; choose from "
                    + String.join(", ", Codecs.schemeNames()));
        }
        Budget given = arguments.budget();
        Budget budget = new Budget(given.memory(), given.threads(), arguments.size(MAX_SIZE, Long.MAX_VALUE));
        int level = Effort.level(arguments);
        return Converter.to(scheme, level, budget).expandingAtMost(arguments.size(MAX_OUTPUT, Long.MAX_VALUE));
    }
}
