package dev.refrain.cli;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.job.restructure.Converter;
import dev.refrain.internal.job.restructure.PlainText;
import dev.refrain.internal.job.restructure.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** {@code refrain compare}. */
final class CompareCommand implements Command {
    private static final Option SCHEME = Option.value("--scheme", "S[,S...]", "try only these schemes (default: all)");
    private static final int BAR_WIDTH = 30;

    @Override
    public Syntax syntax() {
        return new Syntax("compare", "show what every scheme makes of a file, or of an archive's text")
                .operands("FILE", 1, 1)
                .options(SCHEME, ConversionOptions.MAX_SIZE, ConversionOptions.MAX_OUTPUT, Effort.LEVEL, Option.THREADS)
                .details(
                        "The size counts a scheme's runs, factors, rules or phrases; the bytes and the bar are those of"
                                + " its archive. Nothing is written. An archive is converted, and its text is expanded only"
                                + " where the row says so.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Converter> converters = new ArrayList<>();
        for (String scheme : schemes(arguments)) {
            converters.add(ConversionOptions.converter(scheme, arguments));
        }
        List<Trial> trials = new ArrayList<>();
        try (ByteSource source = Inputs.source(arguments.operands().get(0), console);
                ArchiveReader archive =
                        Inputs.isArchive(source) ? ArchiveReader.open(source, arguments.budget()) : null) {
            for (Converter converter : converters) {
                if (console.errIsTerminal()) {
                    console.status(
                            converter.schemeName() + " (" + (trials.size() + 1) + " of " + converters.size() + ")");
                }
                trials.add(archive == null ? Trial.of(converter, PlainText.of(source)) : Trial.of(converter, archive));
            }
        } finally {
            console.status("");
        }
        print(trials, console);
        return 0;
    }

    private static Set<String> schemes(Arguments arguments) {
        Set<String> chosen = new LinkedHashSet<>();
        for (Argument list : arguments.values(SCHEME)) {
            chosen.addAll(List.of(list.text().split(",", -1)));
        }
        return chosen.isEmpty() ? new LinkedHashSet<>(Codecs.schemeNames()) : chosen;
    }

    /** The smallest archive first, and the refusals last. */
    private static void print(List<Trial> trials, Console console) throws IOException {
        long largest =
                trials.stream().mapToLong(trial -> bytesOr(trial, 1)).max().orElse(1);
        trials.sort(Comparator.comparingLong(trial -> bytesOr(trial, Long.MAX_VALUE)));
        String block = console.localeIsUtf8() ? "█" : "#";
        console.println(row("scheme", "size", "bytes", "seconds", ""));
        for (Trial trial : trials) {
            Converter.Result result = trial.result();
            String seconds = Sizes.decimal(trial.nanos() / 1e9, 2);
            if (result == null) {
                console.println(row(trial.scheme(), "-", "-", seconds, "refused: " + trial.note()));
            } else {
                String bar = block.repeat((int) Math.ceil((double) BAR_WIDTH * result.archiveBytes() / largest));
                String note = trial.note().isEmpty() ? "" : " (" + trial.note() + ")";
                console.println(row(trial.scheme(), result.size(), result.archiveBytes(), seconds, bar + note));
            }
        }
    }

    private static long bytesOr(Trial trial, long ifRefused) {
        Converter.Result result = trial.result();
        return result == null ? ifRefused : result.archiveBytes();
    }

    private static String row(String scheme, Object size, Object bytes, String seconds, String rest) {
        return String.format(Locale.ROOT, "%-12s %11s %12s %8s  %s", scheme, size, bytes, seconds, rest)
                .stripTrailing();
    }
}
