package dev.refrain.cli;

import dev.refrain.Options;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed command line. Where an option is given several times, the last counts unless all are asked for. */
final class Arguments {
    /** One use of an option. A flag's value is empty. */
    record Given(Option option, Argument value) {}

    private final Syntax syntax;
    private final List<Given> given;
    private final List<Argument> operands;

    Arguments(Syntax syntax, List<Given> given, List<Argument> operands) {
        this.syntax = syntax;
        this.given = given;
        this.operands = operands;
    }

    /** The name of the subcommand that was chosen, or of a command that has none. */
    String command() {
        return syntax.name();
    }

    List<Argument> operands() {
        return operands;
    }

    /** The operands, or standard input if there are none. */
    List<Argument> inputs() {
        return operands.isEmpty() ? List.of(Argument.STANDARD_STREAM) : operands;
    }

    /** What {@code -o} names, or standard output. */
    Argument output() {
        Argument named = value(Option.OUTPUT);
        return named == null ? Argument.STANDARD_STREAM : named;
    }

    /** Every option in the order given. */
    List<Given> inOrder() {
        return given;
    }

    boolean has(Option option) {
        return value(option) != null;
    }

    /** Which of some options that override each other came last, if any was given. */
    @Nullable
    Option lastOf(Option... rivals) {
        List<Option> wanted = List.of(rivals);
        for (int i = given.size() - 1; i >= 0; i--) {
            if (wanted.contains(given.get(i).option())) {
                return given.get(i).option();
            }
        }
        return null;
    }

    List<Argument> values(Option option) {
        List<Argument> values = new ArrayList<>();
        for (Given use : given) {
            if (use.option() == option) {
                values.add(use.value());
            }
        }
        return values;
    }

    @Nullable
    Argument value(Option option) {
        List<Argument> values = values(option);
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }

    Argument required(Option option) throws UsageException {
        Argument value = value(option);
        if (value == null) {
            throw new UsageException(option.synopsis() + " is required");
        }
        return value;
    }

    String text(Option option, String fallback) {
        Argument value = value(option);
        return value == null ? fallback : value.text();
    }

    /** A whole number from {@code min} to {@code max}, which are not negative. */
    long number(Option option, long min, long max, long fallback) throws UsageException {
        Argument value = value(option);
        return value == null ? fallback : Sizes.parseNumber(value.text(), min, max, option.name());
    }

    /** A number with an optional unit, as in {@code 64K}. */
    long size(Option option, long fallback) throws UsageException {
        Argument value = value(option);
        return value == null ? fallback : Sizes.parse(value.text(), option.name());
    }

    /** Refuses two options that cannot be given together. */
    void exclusive(Option one, Option other) throws UsageException {
        if (has(one) && has(other)) {
            throw new UsageException(one.name() + " and " + other.name() + " cannot be used together");
        }
    }

    /** The library's defaults with {@code --memory}, {@code --threads}, {@code --independent} and {@code --parity}. */
    Options options() throws UsageException {
        int threads = (int) number(Option.THREADS, 0, Integer.MAX_VALUE, 0);
        try {
            Options options = Options.defaults()
                    .withMemory(ProcessMemory.forData(size(Option.MEMORY, ProcessMemory.DEFAULT)))
                    .withIndependentBlocks(has(Option.INDEPENDENT))
                    .withParity(parity());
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
