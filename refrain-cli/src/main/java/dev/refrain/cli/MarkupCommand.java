package dev.refrain.cli;

import dev.refrain.internal.Budget;
import dev.refrain.markup.Difference;
import dev.refrain.markup.MalformedMarkupException;
import dev.refrain.markup.Markup;
import dev.refrain.markup.MarkupOptions;
import dev.refrain.markup.MarkupTooLargeException;
import dev.refrain.markup.Optimized;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** {@code refrain markup}: shortens and compares SML/NG documents. */
final class MarkupCommand implements Command {
    private static final Option TIME =
            Option.value("--time", "SECONDS", "finish within this time, as in 0.5 or 180 (default: TLIMIT, or 10)");

    /** For what lies outside the JVM's own clock: the launcher before it, and the output and the exit after. */
    private static final long MARGIN_MILLIS = 150;

    @Override
    public Syntax syntax() {
        return new Syntax("markup", "shorten or compare documents in the markup language SML/NG")
                .subcommands(
                        new Syntax("optimize", "write the shortest document found that displays the same")
                                .operands("[FILE]", 0, 1)
                                .options(TIME, Option.OUTPUT, Option.FORCE, Option.THREADS, Option.VERBOSE)
                                .details(
                                        """
                                        It stops early once the result is proved optimal. The result is checked, and
                                        is never longer than the input. -v gives its size and a lower bound."""),
                        new Syntax("check", "tell whether two documents display the same")
                                .operands("A B", 2, 2)
                                .answersYesOrNo()
                                .details(
                                        """
                                        Exits with 0 if they do, with 1 and the first difference if they do not, and
                                        with 2 if either is malformed or cannot be read."""));
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        return arguments.command().equals("optimize") ? optimize(arguments, console) : check(arguments, console);
    }

    private static int optimize(Arguments arguments, Console console) throws IOException {
        long spentMillis =
                console.isProcess() ? ManagementFactory.getRuntimeMXBean().getUptime() + MARGIN_MILLIS : 0;
        long start = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(spentMillis);
        Duration time = timeLimit(arguments, console);
        Budget budget = arguments.budget();
        Argument input = arguments.inputs().get(0);
        Argument target = arguments.output();
        try (Output output = Output.text(target, arguments.has(Option.FORCE), arguments.inputs(), console)) {
            byte[] document = Inputs.bytes(input, budget, console);
            Duration left = time.minusNanos(System.nanoTime() - start);
            Optimized result = Markup.optimize(
                    document,
                    MarkupOptions.defaults()
                            .withTime(left.isNegative() ? Duration.ZERO : left)
                            .withThreads(budget.threads())
                            .withMemory(budget.usableMemory()));
            output.stream().write(result.document());
            output.commit();
            if (arguments.has(Option.VERBOSE)) {
                console.note(Console.printable(input.inputName()) + ": " + document.length + " -> " + result.length()
                        + " bytes, lower bound " + result.lowerBound()
                        + (result.isProvedOptimal() ? ", proved optimal" : ", not proved optimal"));
            }
            return 0;
        } catch (MalformedMarkupException e) {
            throw new Failure(input.inputName() + ": " + e.getMessage());
        } catch (MarkupTooLargeException e) {
            throw new Failure(input.inputName() + ": " + e.getMessage());
        }
    }

    private static Duration timeLimit(Arguments arguments, Console console) throws UsageException {
        String variable = console.variable("TLIMIT").strip();
        if (!arguments.has(TIME) && variable.isEmpty()) {
            return MarkupOptions.defaults().time();
        }
        String text = arguments.text(TIME, variable);
        if (!text.matches("([0-9]+\\.?[0-9]*|\\.[0-9]+)s?")) {
            throw new UsageException((arguments.has(TIME) ? "--time" : "TLIMIT")
                    + " must be a number of seconds, as in 0.5 or 180, not '" + text + "'");
        }
        return Duration.ofNanos((long) (Double.parseDouble(text.replace("s", "")) * TimeUnit.SECONDS.toNanos(1)));
    }

    private static int check(Arguments arguments, Console console) throws IOException {
        Argument first = arguments.operands().get(0);
        Argument second = arguments.operands().get(1);
        if (first.isStandardStream() && second.isStandardStream()) {
            throw new UsageException("only one of the documents can be standard input");
        }
        Budget budget = arguments.budget();
        Optional<Difference> difference =
                Markup.firstDifference(readValid(first, budget, console), readValid(second, budget, console));
        if (difference.isEmpty()) {
            return 0;
        }
        console.println("the documents differ in meaning");
        show(first, difference.get().first(), console);
        show(second, difference.get().second(), console);
        return 1;
    }

    private static byte[] readValid(Argument file, Budget budget, Console console) throws IOException {
        byte[] document = Inputs.bytes(file, budget, console);
        try {
            Markup.validate(document);
        } catch (MalformedMarkupException e) {
            throw new Failure(file.inputName() + ": " + e.getMessage());
        }
        return document;
    }

    private static void show(Argument file, Difference.Side side, Console console) throws IOException {
        console.println(Console.printable(file.inputName()) + ": " + side.position() + ": " + side.shows());
    }
}
