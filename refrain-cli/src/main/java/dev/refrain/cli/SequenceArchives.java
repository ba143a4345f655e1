package dev.refrain.cli;

import dev.refrain.Archive;
import java.io.IOException;

/** Opens an operand as the public {@link Archive} that the FASTA queries take. */
final class SequenceArchives {
    private SequenceArchives() {}

    static Archive open(Argument file, Arguments arguments, Console console) throws IOException {
        console.concerning(file.inputName());
        if (Inputs.isRegularFile(file)) {
            return Archive.open(file.path(), arguments.options());
        }
        if (file.isStandardStream() && console.inIsTerminal()) {
            throw new Failure("an archive cannot be read from a terminal; name a file");
        }
        return Archive.open(Inputs.bytes(file, arguments.budget(), console), arguments.options());
    }
}
