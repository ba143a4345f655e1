package dev.refrain.cli;

import dev.refrain.Archive;
import dev.refrain.Member;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TODO: placeholder. */
final class SequenceOutput {
    private SequenceOutput() {}

    static void regions(Archive archive, @Nullable Member member, List<String> regions, OutputStream out)
            throws IOException {
        throw new Failure("--region is not yet implemented");
    }

    static long motif(Archive archive, String motif, boolean countOnly, OutputStream out) throws IOException {
        throw new Failure("--sequence is not yet implemented");
    }
}
