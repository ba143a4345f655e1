package dev.refrain.cli.compress;

import dev.refrain.ArchiveSource;
import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.Recovery;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What {@code test} and {@code decompress --salvage} do with an archive that may be damaged. */
final class SalvageJobs {
    private SalvageJobs() {}

    /** Reports each fault, and says whether there was none. */
    static boolean test(Argument input, Options options, ProgressLine progress, Console console) throws IOException {
        console.concerning(input.inputName());
        Options reporting = options.withProgress(progress);
        if (Inputs.isRegularFile(input)) {
            return Recovery.check(input.path(), reporting, fault -> console.report(Failure.withSalvageHint(fault)));
        }
        try (InputStream in = Inputs.stream(input, console)) {
            Recovery.check(in, reporting);
        }
        return true;
    }

    /** Writes and commits what is intact, and reports the rest. */
    static void salvage(Argument input, Output output, Options options, ProgressLine progress, Console console)
            throws IOException {
        console.concerning(input.inputName());
        long free = output.freeSpace();
        Options bounded = options.withMaxOutput(Math.min(free, options.maxOutput()));
        Recovery.FaultHandler handler = fault -> console.fail(input.inputName() + ": " + describe(fault));
        OutputStream text = progress.counting(output.stream());
        boolean sound;
        try {
            sound = Inputs.isRegularFile(input)
                    ? Recovery.salvage(input.path(), text, bounded, handler)
                    : Recovery.salvage(copyOf(input, console), text, bounded, handler);
        } catch (LimitExceededException e) {
            if (e.limit() == LimitExceededException.Limit.OUTPUT && free < options.maxOutput()) {
                throw output.lacksSpace(e.needed().orElse(Long.MAX_VALUE), free);
            }
            throw e;
        }
        if (sound || output.bytesWritten() > 0) {
            output.commit();
        }
        if (!sound) {
            console.warn(input.inputName() + ": recovered " + output.bytesWritten() + " bytes of text");
        }
    }

    private static String describe(CorruptArchiveException fault) {
        if (fault.lostOffset().isEmpty()) {
            return String.valueOf(fault.getMessage());
        }
        long offset = fault.lostOffset().getAsLong();
        return fault.getMessage()
                + (fault.lostLength().isPresent()
                        ? "; lost: " + fault.lostLength().getAsLong() + " bytes of text from offset " + offset
                        : "; text may be missing at offset " + offset + ", which any later offsets do not count");
    }

    private static ArchiveSource copyOf(Argument input, Console console) throws IOException {
        try (InputStream in = Inputs.stream(input, console)) {
            return Inputs.copyOf(in, true);
        }
    }
}
