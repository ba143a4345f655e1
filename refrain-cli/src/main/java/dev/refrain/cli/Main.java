package dev.refrain.cli;

import dev.refrain.RefrainException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** The command line's entry point: finds the command, runs it, and decides the exit status. */
public final class Main {
    /** What a shell reports for a program that SIGPIPE ended. */
    private static final int CLOSED_PIPE = 141;

    /** Added to 0, 1 or 2 for a launcher that must tell the program's statuses from the JVM's own. */
    private static final int STATUS_OFFSET = Integer.getInteger("refrain.status", 0);

    private final Console console;
    private String invocation = "refrain";
    private int errorStatus = 1;
    private long memory = ProcessMemory.forData(ProcessMemory.DEFAULT);

    private Main(Console console) {
        this.console = console;
    }

    public static void main(String[] args) {
        Console console = Console.ofProcess();
        Thread command = Thread.currentThread();
        AtomicBoolean ended = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread("refrain-signal") {
            @Override
            public void run() {
                if (!ended.get()) {
                    console.signalled(command);
                }
            }
        });
        if (STATUS_OFFSET != 0) {
            new OrphanWatch().start();
        }
        int status = run(Argument.ofProcess(args), console);
        ended.set(true);
        System.exit(status == CLOSED_PIPE ? status : status + STATUS_OFFSET);
    }

    static int run(List<Argument> words, Console console) {
        return new Main(console).runToStatus(words);
    }

    private int runToStatus(List<Argument> words) {
        try {
            int status = 0;
            try {
                status = dispatch(words);
            } catch (UsageException e) {
                console.fail(e.getMessage() + "; try '" + invocation + " --help'");
            } catch (IOException | RuntimeException | Error e) {
                console.report(explain(e));
            }
            console.out().flush();
            return console.hasFailed() ? errorStatus : status;
        } catch (IOException e) {
            if (e instanceof StandardOutputFailure failure && failure.isClosedPipe()) {
                return CLOSED_PIPE;
            }
            console.fail(Failure.describe(e));
            return errorStatus;
        }
    }

    private int dispatch(List<Argument> words) throws IOException {
        String first = words.isEmpty() ? "" : words.get(0).text();
        if (first.equals("help")) {
            List<Argument> topic = new ArrayList<>(words.subList(1, words.size()));
            topic.add(Argument.of("--help"));
            return dispatch(topic);
        }
        List<Argument> rest = new ArrayList<>(words);
        String name = takeName(rest, Commands.NAMES);
        boolean named = !name.isEmpty();
        if (!named
                && !first.isEmpty()
                && !first.startsWith("-")
                && !words.get(words.size() - 1).text().equals("--help")) {
            Suggestions.refuseMistakenCommand(words.get(0));
        }
        Command command = named ? Commands.create(name) : Commands.implied();
        errorStatus = command.syntax().errorStatus();
        Syntax syntax = chooseSubcommand(command.syntax(), rest);
        errorStatus = syntax.errorStatus();
        Arguments arguments = Parser.parse(syntax, rest);
        if (arguments.has(Option.HELP)) {
            console.print(named ? Help.of(invocation, syntax) : Help.overview());
            return 0;
        }
        if (arguments.has(Option.MEMORY)) {
            // Refuses a bad value even where the command has no use for it.
            memory = arguments.options().memory();
        }
        return command.run(arguments, console);
    }

    /** Takes one of some names off the front of the words, where only {@code --memory} may come before it. */
    private String takeName(List<Argument> words, List<String> names) {
        int at = 0;
        while (at < words.size() && words.get(at).text().startsWith("--memory")) {
            at += words.get(at).text().contains("=") ? 1 : 2;
        }
        if (at >= words.size() || !names.contains(words.get(at).text())) {
            return "";
        }
        String name = words.remove(at).text();
        invocation += " " + name;
        return name;
    }

    private Syntax chooseSubcommand(Syntax syntax, List<Argument> words) throws UsageException {
        List<String> names = new ArrayList<>();
        for (Syntax subcommand : syntax.allSubcommands()) {
            names.add(subcommand.name());
        }
        String name = takeName(words, names);
        if (!name.isEmpty()) {
            return syntax.allSubcommands().get(names.indexOf(name));
        }
        if (names.isEmpty() || (words.size() == 1 && words.get(0).text().equals("--help"))) {
            return syntax;
        }
        throw new UsageException("expected one of " + String.join(", ", names));
    }

    /** {@code memory} is what the data was allowed. */
    static String outOfMemory(long heap, long memory) {
        return ProcessMemory.outOfMemory(heap, memory);
    }

    /** Looks through the wrappers that worker threads put around a failure. */
    private IOException explain(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return new RefrainException(outOfMemory(Runtime.getRuntime().maxMemory(), memory));
            }
        }
        if (thrown instanceof IOException known) {
            return known;
        }
        if (thrown instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return unchecked.getCause();
        }
        if (!console.variable("REFRAIN_TRACE").isEmpty()) {
            for (StackTraceElement frame : thrown.getStackTrace()) {
                console.note("  at " + frame);
            }
        }
        return new RefrainException("internal error: " + thrown + "; REFRAIN_TRACE=1 shows where");
    }
}
