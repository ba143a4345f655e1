package dev.refrain.cli;

import dev.refrain.Options;
import java.io.IOException;

/** {@code refrain test}. */
final class TestCommand implements Command {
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
