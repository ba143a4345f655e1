package dev.refrain.cli.compress;

import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;

/** {@code refrain test}. */
public final class TestCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("test", "verify archives, naming each damaged volume")
                .operands("[ARCHIVE...]", 0, Syntax.ANY)
                .options(FileSelection.RECURSIVE, FileSelection.SUFFIX)
                .options(Option.THREADS, Option.VERBOSE, FileOptions.QUIET);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Options options = arguments.options();
        for (Argument input : new FileSelection(arguments, console).inputs(FileSelection.Wanted.ARCHIVES)) {
            Inputs.requireNoTerminal(input, console);
            boolean shown = !arguments.has(FileOptions.QUIET);
            try (ProgressLine progress = new ProgressLine(console, input.inputName(), ProgressLine.UNKNOWN, shown)) {
                if (SalvageJobs.test(input, options, progress, console) && arguments.has(Option.VERBOSE)) {
                    console.note(Console.printable(input.inputName()) + ": ok");
                }
            } catch (IOException e) {
                console.report(Failure.withSalvageHint(e));
            }
        }
        return 0;
    }
}
