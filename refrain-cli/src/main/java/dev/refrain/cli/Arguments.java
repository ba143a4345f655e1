package dev.refrain.cli;

import dev.refrain.Options;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed command line. Where an option is given several times, the last counts unless all are asked for. */
public final class Arguments {
    /** One use of an option. A flag's value is empty. */
    public record Given(Option option, Argument value) {}

    private final Syntax syntax;
    private final List<Given> given;
    private final List<Argument> operands;

    Arguments(Syntax syntax, List<Given> given, List<Argument> operands) {
        this.syntax = syntax;
        this.given = given;
        this.operands = operands;
    }

    /** The name of the subcommand that was chosen, or of a command that has none. */
    public String command() {
        return syntax.name();
    }

    public List<Argument> operands() {
        return operands;
    }

    /** The operands, or standard input if there are none. */
    public List<Argument> inputs() {
        return operands.isEmpty() ? List.of(Argument.STANDARD_STREAM) : operands;
    }

    /** What {@code -o} names, or standard output. */
    public Argument output() {
        Argument named = value(Option.OUTPUT);
        return named == null ? Argument.STANDARD_STREAM : named;
    }

    /** Every option in the order given. */
    public List<Given> inOrder() {
        return given;
    }

    public boolean has(Option option) {
        return value(option) != null;
    }

    /** Which of some options that override each other came last, if any was given. */
    @Nullable
    public Option lastOf(Option... rivals) {
        List<Option> wanted = List.of(rivals);
        for (int i = given.size() - 1; i >= 0; i--) {
            if (wanted.contains(given.get(i).option())) {
                return given.get(i).option();
            }
        }
        return null;
    }

    public List<Argument> values(Option option) {
        List<Argument> values = new ArrayList<>();
        for (Given use : given) {
            if (use.option() == option) {
                values.add(use.value());
            }
        }
        return values;
    }

    @Nullable
    public Argument value(Option option) {
        List<Argument> values = values(option);
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }

    public Argument required(Option option) throws UsageException {
        Argument value = value(option);
        if (value == null) {
            throw new UsageException(option.synopsis() + " is required");
        }
        return value;
    }

    public String text(Option option, String fallback) {
        Argument value = value(option);
        return value == null ? fallback : value.text();
    }

    /** A whole number from {@code min} to {@code max}, which are not negative. */
    public long number(Option option, long min, long max, long fallback) throws UsageException {
        Argument value = value(option);
        return value == null ? fallback : Sizes.parseNumber(value.text(), min, max, option.name());
    }

    /** A number with an optional unit, as in {@code 64K}. */
    public long size(Option option, long fallback) throws UsageException {
        Argument value = value(option);
        return value == null ? fallback : Sizes.parse(value.text(), option.name());
    }

    /** Refuses two options that cannot be given together. */
    public void exclusive(Option one, Option other) throws UsageException {
        if (has(one) && has(other)) {
            throw new UsageException(one.name() + " and " + other.name() + " cannot be used together");
        }
    }

    /** The library's defaults with {@code --memory}, {@code --threads}, {@code --independent} and {@code --parity}. */
    public Options options() throws UsageException {
        int threads = (int) number(Option.THREADS, 0, Integer.MAX_VALUE, 0);
        try {
            Options options = Options.defaults()
                    .withMemory(ProcessMemory.forData(size(Option.MEMORY, ProcessMemory.DEFAULT)))
                    .withIndependentVolumes(has(Option.INDEPENDENT));
            options = has(Option.PARITY) ? options.withParity(parity()) : options;
            return threads == 0 ? options : options.withThreads(threads);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private int parity() throws UsageException {
        String percent = text(Option.PARITY, "0");
        String digits = percent.endsWith("%") ? percent.substring(0, percent.length() - 1) : percent;
        return (int) Sizes.parseNumber(digits, 0, 100, Option.PARITY.name());
    }
}
