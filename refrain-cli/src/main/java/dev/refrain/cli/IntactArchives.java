package dev.refrain.cli;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.Options;
import java.io.IOException;

/** Lets {@code cat} and {@code grep} answer from what is whole of an archive that breaks off, and then report the break. */
final class IntactArchives {
    private IntactArchives() {}

    static Archive open(Argument file, Options options, Console console) throws IOException {
        if (!Inputs.isRegularFile(file)) {
            return Inputs.archive(file, options, console);
        }
        console.concerning(file.inputName());
        return Archive.openIntact(file.path(), options);
    }

    /** To be called once the answer is printed, and in place of reporting that something is not in the archive. */
    static void requireWhole(Archive archive) throws CorruptArchiveException {
        CorruptArchiveException damage = archive.damage().orElse(null);
        if (damage != null) {
            throw new CorruptArchiveException(damage.getMessage() + "; only its first "
                    + archive.text().length() + " bytes of text could be read");
        }
    }
}
