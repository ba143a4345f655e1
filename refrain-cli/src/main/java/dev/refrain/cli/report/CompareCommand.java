package dev.refrain.cli.report;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.Conversions.Outcome;
import dev.refrain.Conversions.Route;
import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.Failure;
import dev.refrain.cli.Option;
import dev.refrain.cli.Sizes;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.convert.ConversionOptions;
import dev.refrain.cli.figure.BarChart;
import dev.refrain.cli.io.Output;
import dev.refrain.cli.io.TextInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code refrain compare}. */
public final class CompareCommand implements Command {
    private static final Option SCHEME = Option.value("--scheme", "S[,S...]", "try only these schemes (default: all)");
    private static final Option PLOT =
            Option.value("--plot", "OUT.svg", "also draw the sizes and times; - draws instead of the table");
    private static final int BAR_WIDTH = 30;
    private static final int NAME_WIDTH = 12;

    /**
     * What one scheme makes of the text.
     *
     * @param outcome null if a limit refused the work
     * @param note the reason for a refusal, or a remark on the route taken, or empty
     */
    private record Row(String scheme, @Nullable Outcome outcome, double seconds, String note) {
        long bytesOr(long ifRefused) {
            return outcome == null ? ifRefused : outcome.archiveBytes();
        }
    }

    @Override
    public Syntax syntax() {
        return new Syntax("compare", "show what every scheme makes of a file, or of an archive's text")
                .operands("FILE", 1, 1)
                .options(
                        SCHEME,
                        PLOT,
                        Option.FORCE,
                        ConversionOptions.MAX_SIZE,
                        ConversionOptions.MAX_OUTPUT,
                        Effort.LEVEL,
                        Option.THREADS)
                .details(
                        "The size counts a scheme's runs, factors, rules or phrases; the bytes and the bar are those of"
                                + " its archive. No archive is written. An archive is converted, and its text is"
                                + " compressed afresh only where the row says so.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Options> schemes = new ArrayList<>();
        for (String scheme : schemes(arguments)) {
            schemes.add(ConversionOptions.options(scheme, arguments));
        }
        Argument input = arguments.operands().get(0);
        Argument target = arguments.value(PLOT);
        try (Output plot =
                target == null ? null : Output.text(target, arguments.has(Option.FORCE), List.of(input), console)) {
            List<Row> rows = tryAll(input, schemes, arguments.options(), console);
            if (target == null || !target.isStandardStream()) {
                print(rows, console);
            }
            if (plot != null) {
                plot.stream().write(draw(input, rows).getBytes(StandardCharsets.UTF_8));
                plot.commit();
            }
        }
        return 0;
    }

    private static Set<String> schemes(Arguments arguments) {
        Set<String> chosen = new LinkedHashSet<>();
        for (Argument list : arguments.values(SCHEME)) {
            chosen.addAll(List.of(list.text().split(",", -1)));
        }
        return chosen.isEmpty() ? new LinkedHashSet<>(Options.schemes()) : chosen;
    }

    /** The smallest archive first, and the refusals last. */
    private static List<Row> tryAll(Argument input, List<Options> schemes, Options reading, Console console)
            throws IOException {
        List<Row> rows = new ArrayList<>();
        try (TextInput text = TextInput.open(input, reading, console)) {
            for (Options options : schemes) {
                if (console.errIsTerminal()) {
                    console.status(options.scheme() + " (" + (rows.size() + 1) + " of " + schemes.size() + ")");
                }
                rows.add(tryOne(text, options));
            }
        } finally {
            console.status("");
        }
        rows.sort(Comparator.comparingLong(row -> row.bytesOr(Long.MAX_VALUE)));
        return rows;
    }

    private static Row tryOne(TextInput text, Options options) throws IOException {
        long start = System.nanoTime();
        Archive archive = text.archive();
        Outcome outcome = null;
        String note;
        try {
            outcome = archive == null
                    ? Conversions.trial(text.plain(), text.plainLength(), options)
                    : Conversions.trial(archive, options);
            note = archive != null && outcome.route() == Route.EXPAND ? "expanded" : "";
        } catch (LimitExceededException e) {
            note = Failure.describe(e);
        }
        return new Row(options.scheme(), outcome, (System.nanoTime() - start) / 1e9, note);
    }

    private static void print(List<Row> rows, Console console) throws IOException {
        long largest = rows.stream().mapToLong(row -> row.bytesOr(1)).max().orElse(1);
        int width = rows.stream().mapToInt(row -> row.scheme().length()).reduce(NAME_WIDTH, Math::max);
        String block = console.localeIsUtf8() ? "█" : "#";
        console.println(line(width, "scheme", "size", "bytes", "seconds", ""));
        for (Row row : rows) {
            Outcome outcome = row.outcome();
            String seconds = Sizes.decimal(row.seconds(), 2);
            if (outcome == null) {
                console.println(line(width, row.scheme(), "-", "-", seconds, "refused: " + row.note()));
            } else {
                String bar = block.repeat((int) Math.ceil((double) BAR_WIDTH * outcome.archiveBytes() / largest));
                String note = row.note().isEmpty() ? "" : " (" + row.note() + ")";
                console.println(
                        line(width, row.scheme(), outcome.schemeSize(), outcome.archiveBytes(), seconds, bar + note));
            }
        }
    }

    private static String line(int nameWidth, Object... cells) {
        return String.format(Locale.ROOT, "%-" + nameWidth + "s %11s %12s %8s  %s", cells)
                .stripTrailing();
    }

    private static String draw(Argument input, List<Row> rows) {
        BarChart chart = new BarChart(input.inputName(), List.of("archive, in bytes", "time, in seconds"));
        for (Row row : rows) {
            if (row.outcome() == null) {
                chart.addRemark(row.scheme(), "refused");
            } else {
                chart.addBars(
                        row.scheme(),
                        new BarChart.Bar((double) row.bytesOr(0), String.format(Locale.ROOT, "%,d", row.bytesOr(0))),
                        new BarChart.Bar(row.seconds(), Sizes.decimal(row.seconds(), 2)));
            }
        }
        return chart.toSvg();
    }
}
