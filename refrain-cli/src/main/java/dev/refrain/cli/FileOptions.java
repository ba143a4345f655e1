package dev.refrain.cli;

import dev.refrain.cli.compress.FileSelection;
import dev.refrain.cli.compress.SizeListing;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What compress and decompress share: where each input's result goes, and what becomes of the input. */
public final class FileOptions {
    public static final Option STDOUT = Option.flag("-c --stdout --to-stdout", "write to standard output");
    static final Option KEEP = Option.flag("-k --keep", "keep the input files, as is the default");
    static final Option REMOVE = Option.flag("--rm", "delete each input file once its result is verified and synced");
    public static final Option QUIET = Option.flag("-q --quiet", "show no progress");

    private final Arguments arguments;
    private final Console console;
    private final FileSelection selection;

    /** Each file written so far, with the input that it was for. */
    private final Map<Path, Argument> claimed = new HashMap<>();

    public FileOptions(Arguments arguments, Console console) throws UsageException {
        arguments.exclusive(STDOUT, Option.OUTPUT);
        Argument output = arguments.value(Option.OUTPUT);
        if (output != null
                && !output.isStandardStream()
                && (arguments.inputs().size() > 1 || arguments.has(FileSelection.RECURSIVE))) {
            throw new UsageException("-o takes one input; use -c to join several");
        }
        this.arguments = arguments;
        this.console = console;
        this.selection = new FileSelection(arguments, console);
    }

    public static Option[] all() {
        return new Option[] {
            STDOUT,
            Option.OUTPUT,
            Option.FORCE,
            KEEP,
            REMOVE,
            FileSelection.RECURSIVE,
            FileSelection.SUFFIX,
            SizeListing.LIST,
            Option.THREADS,
            Option.VERBOSE,
            QUIET
        };
    }

    public FileSelection selection() {
        return selection;
    }

    /** Refuses to let one input's result replace another's, as that of log.gz would that of log, even with -f. */
    public void claim(Argument input, Argument target) throws Failure {
        if (target.isStandardStream() || !force()) {
            return;
        }
        Path path = target.path();
        if (path.getFileName() == null) {
            return;
        }
        try {
            path = path.resolveSibling(".").toRealPath().resolve(path.getFileName());
        } catch (IOException e) {
            // Creating the file will say what is wrong with its directory.
        }
        Argument earlier = claimed.putIfAbsent(path, input);
        if (earlier != null && !earlier.path().getFileName().equals(input.path().getFileName())) {
            throw new Failure(input + ": " + target + " is the output for " + earlier + " too; use -o");
        }
    }

    public void warning(String message) {
        if (!arguments.has(QUIET)) {
            console.warning(message);
        }
    }

    public boolean force() {
        return arguments.has(Option.FORCE);
    }

    /** The target that the options or the use of standard input choose; null if it follows from the input's name. */
    @Nullable
    public Argument chosenTarget(Argument input) {
        Argument output = arguments.value(Option.OUTPUT);
        boolean standard = arguments.has(STDOUT) || input.isStandardStream();
        return output != null ? output : standard ? Argument.STANDARD_STREAM : null;
    }

    /** Null unless the input is to be deleted: only a file is, and only if the result is a file too. */
    @Nullable
    public Removal removal(Argument input, Output output) throws IOException {
        boolean wanted = arguments.lastOf(REMOVE, KEEP) == REMOVE;
        return wanted && output.pending() != null && Inputs.isRegularFile(input) ? new Removal(input) : null;
    }

    public ProgressLine progress(Argument input, Argument target, long total) {
        boolean sharesScreen = target.isStandardStream() && console.outIsTerminal();
        return new ProgressLine(console, input.inputName(), total, !arguments.has(QUIET) && !sharesScreen);
    }

    public void summarize(Argument input, Argument target, long textBytes, long archiveBytes) {
        if (arguments.lastOf(Option.VERBOSE, QUIET) == Option.VERBOSE) {
            String ratio = textBytes == 0 ? "" : " (" + Sizes.decimal(100.0 * archiveBytes / textBytes, 2) + "%)";
            String stored = archiveBytes < 0 ? "" : " in " + Sizes.format(archiveBytes) + ratio;
            String where = target.isStandardStream() ? "" : " -> " + target;
            console.note(Console.printable(
                    input.inputName() + where + ": " + Sizes.format(textBytes) + " of text" + stored));
        }
    }
}
