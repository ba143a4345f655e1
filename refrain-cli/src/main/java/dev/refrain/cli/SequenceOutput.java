package dev.refrain.cli;

import dev.refrain.internal.format.ArchiveReader;
import dev.refrain.internal.grammar.Grammar;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TODO: placeholder. */
final class SequenceOutput {
    private SequenceOutput() {}

    static void regions(ArchiveReader archive, @Nullable Grammar member, List<Argument> regions, Console console)
            throws IOException {
        throw new Failure("--region is not yet implemented");
    }

    static long motif(ArchiveReader archive, String motif, boolean countOnly, Console console) throws IOException {
        throw new Failure("--sequence is not yet implemented");
    }
}
