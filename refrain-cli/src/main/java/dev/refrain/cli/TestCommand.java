package dev.refrain.cli;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Salvage;
import dev.refrain.internal.container.format.StreamReader;
import dev.refrain.internal.container.format.Verifier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** {@code refrain test}. */
final class TestCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("test", "verify archives, naming each damaged volume")
                .operands("[ARCHIVE...]", 0, Syntax.ANY)
                .options(Option.THREADS, Option.VERBOSE, FileOptions.QUIET);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Budget budget = arguments.budget();
        for (Argument input : arguments.inputs()) {
            Inputs.requireNoTerminal(input, console);
            boolean shown = !arguments.has(FileOptions.QUIET);
            try (ProgressLine progress = new ProgressLine(console, input.inputName(), ProgressLine.UNKNOWN, shown)) {
                boolean sound = true;
                if (Inputs.isRegularFile(input)) {
                    sound = testFile(input, budget, progress, console);
                } else {
                    testStream(input, budget, progress, console);
                }
                if (sound && arguments.has(Option.VERBOSE)) {
                    console.note(Console.printable(input.inputName()) + ": ok");
                }
            } catch (IOException e) {
                console.report(Failure.withSalvageHint(e));
            }
        }
        return 0;
    }

    /** A salvage that writes nothing finds every damaged volume, not only the first. */
    private static boolean testFile(Argument input, Budget budget, ProgressLine progress, Console console)
            throws IOException {
        try (ArchiveReader archive = Inputs.archive(input, budget, console)) {
            List<String> faults = Salvage.recover(
                    archive, volume -> progress.advance(volume.header().length()));
            for (String fault : faults) {
                console.report(Failure.withSalvageHint(new CorruptArchiveException(fault)));
            }
            return faults.isEmpty();
        }
    }

    private static void testStream(Argument input, Budget budget, ProgressLine progress, Console console)
            throws IOException {
        try (InputStream in = Inputs.stream(input, console)) {
            StreamReader reader = new StreamReader(in, budget);
            long number = 1;
            while (testNext(reader, number, budget, progress)) {
                number++;
            }
        }
    }

    private static boolean testNext(StreamReader reader, long number, Budget budget, ProgressLine progress)
            throws IOException {
        Volume volume = reader.next();
        if (volume == null) {
            return false;
        }
        try {
            Verifier.verify(volume, budget);
        } catch (CorruptArchiveException e) {
            throw new CorruptArchiveException("volume " + number + ": " + e.getMessage());
        }
        progress.advance(volume.header().length());
        return true;
    }
}
