package dev.refrain.cli;

import dev.refrain.internal.job.collection.CollectionFile;
import java.io.IOException;
import java.nio.file.Path;

/** {@code refrain remove}. */
final class RemoveCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax("remove", "take members out of a collection, leaving nothing of them")
                .operands("ARCHIVE MEMBER...", 2, Syntax.ANY)
                .options(Effort.all())
                .options(Option.THREADS, Option.VERBOSE, FileOptions.QUIET)
                .details(
                        """
                        A directory's name stands for all members below it. The volumes that held them are compressed
                        again, at the level given here. The archive is replaced atomically.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Path archive = AddCommand.archive(arguments, console);
        try (CollectionReport report = new CollectionReport(arguments, console)) {
            new CollectionFile(archive, Effort.level(arguments), arguments.budget(), report)
                    .remove(MemberNames.operands(arguments));
        }
        return 0;
    }
}
