package dev.refrain.cli.compress;

import dev.refrain.CorruptArchiveException;
import dev.refrain.Recovery;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.nio.file.Files;

/** {@code refrain repair}. */
public final class RepairCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("repair", "give a damaged archive its own bytes back")
                .operands("ARCHIVE", 1, 1)
                .options(Option.OUTPUT, Option.FORCE, Option.THREADS, FileOptions.QUIET)
                .details(
                        """
                        An archive written with --parity is restored from its recovery data. In any archive, single
                        flipped bits are found from the checksums. Without -o the archive is replaced, atomically and
                        only once the result has been verified.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Argument input = arguments.operands().get(0);
        console.concerning(input.inputName());
        if (input.isStandardStream() || (Files.exists(input.path()) && !Inputs.isRegularFile(input))) {
            throw new Failure(input.inputName() + ": not a regular file; save the archive to one first");
        }
        long wrong;
        try {
            wrong = arguments.has(Option.OUTPUT)
                    ? repairCopy(input, arguments, console)
                    : Recovery.repair(input.path(), arguments.options());
        } catch (CorruptArchiveException e) {
            throw new CorruptArchiveException(e.getMessage() + "; 'refrain -d --salvage' recovers what is intact");
        }
        if (!arguments.has(FileOptions.QUIET)) {
            console.note(Console.printable(input.inputName())
                    + (wrong == 0 ? ": not damaged" : ": repaired " + wrong + (wrong == 1 ? " byte" : " bytes")));
        }
        return 0;
    }

    private static long repairCopy(Argument input, Arguments arguments, Console console) throws IOException {
        Argument target = arguments.output();
        try (Output output = Output.like(input, target, arguments.has(Option.FORCE), console)) {
            long wrong = Recovery.repair(input.path(), output.stream(), arguments.options());
            output.commit();
            return wrong;
        }
    }
}
