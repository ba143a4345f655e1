package dev.refrain.cli.convert;

import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import dev.refrain.markup.Difference;
import dev.refrain.markup.MalformedMarkupException;
import dev.refrain.markup.Markup;
import dev.refrain.markup.MarkupOptions;
import dev.refrain.markup.MarkupTooLargeException;
import dev.refrain.markup.Optimized;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code refrain markup}: shortens and compares SML/NG documents. */
public final class MarkupCommand implements Command {
    private static final Option TIME =
            Option.value("--time", "SECONDS", "finish within this time, as in 0.5 or 180 (default: TLIMIT, or 10)");

    private static final String SECONDS = "([0-9]+\\.?[0-9]*|\\.[0-9]+)s?";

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
                                        is never longer than the input. -v gives its size and a lower bound.
                                        A number that names no file is the time limit, as the contest called its
                                        entries: refrain markup optimize 5 < DOCUMENT."""),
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
        Argument seconds = secondsOperand(arguments);
        Duration time = timeLimit(arguments, seconds, console);
        Options options = arguments.options();
        Argument input =
                seconds != null ? Argument.STANDARD_STREAM : arguments.inputs().get(0);
        Argument target = arguments.output();
        try (Output output = Output.derived(target, arguments.has(Option.FORCE), List.of(input), console)) {
            byte[] document = Inputs.bytes(input, options, console);
            Duration left = time.minusNanos(System.nanoTime() - start);
            Optimized result = Markup.optimize(
                    document,
                    MarkupOptions.defaults()
                            .withTime(left.isNegative() ? Duration.ZERO : left)
                            .withThreads(options.threads())
                            .withMemory(options.memory()));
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
            long needed = e.memoryNeeded().orElse(0);
            String remedy =
                    needed == 0 ? "" : needed > options.memory() ? "; raise --memory" : "; raise the JVM's -Xmx";
            throw new Failure(input.inputName() + ": " + e.getMessage() + remedy);
        }
    }

    /** The operand, if it is a time limit as the contest passed one to its entries, and not a file. */
    private static @Nullable Argument secondsOperand(Arguments arguments) throws IOException {
        Argument operand = arguments.inputs().get(0);
        if (!operand.text().matches(SECONDS) || Files.exists(operand.path(), LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        if (arguments.has(TIME)) {
            throw new UsageException("there is no file named " + operand + ", and --time gives the time already");
        }
        return operand;
    }

    private static Duration timeLimit(Arguments arguments, @Nullable Argument seconds, Console console)
            throws UsageException {
        String variable = console.variable("TLIMIT").strip();
        if (seconds == null && !arguments.has(TIME) && variable.isEmpty()) {
            return MarkupOptions.defaults().time();
        }
        String text = seconds != null ? seconds.text() : arguments.text(TIME, variable);
        if (!text.matches(SECONDS)) {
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
        Options options = arguments.options();
        Optional<Difference> difference =
                Markup.firstDifference(readValid(first, options, console), readValid(second, options, console));
        if (difference.isEmpty()) {
            return 0;
        }
        console.println("the documents differ in meaning");
        show(first, difference.get().first(), console);
        show(second, difference.get().second(), console);
        return 1;
    }

    private static byte[] readValid(Argument file, Options options, Console console) throws IOException {
        byte[] document = Inputs.bytes(file, options, console);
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
