package dev.refrain.cli;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.collection.Catalog;
import dev.refrain.internal.job.collection.Extractor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;

/** {@code refrain extract}. */
final class ExtractCommand implements Command {
    private static final Option DIRECTORY =
            Option.value("-C --directory", "DIR", "write below DIR, creating it if need be (default .)");
    private static final Option FORCE = Option.flag("-f --force", "replace files that exist");

    @Override
    public Syntax syntax() {
        return new Syntax("extract", "write a collection's members, or some of them, as files")
                .operands("ARCHIVE [MEMBER...]", 1, Syntax.ANY)
                .options(DIRECTORY, FORCE, DecompressCommand.MAX_OUTPUT)
                .options(Option.THREADS, Option.VERBOSE, FileOptions.QUIET)
                .details(
                        """
                        A directory's name stands for all members below it. Nothing is written outside DIR: a name
                        that is absolute, contains '..' or leads through a symbolic link is refused.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Argument file = arguments.operands().get(0);
        Argument given = arguments.value(DIRECTORY);
        Path directory = given == null ? Path.of(".") : given.path();
        long maxOutput = arguments.size(DecompressCommand.MAX_OUTPUT, Long.MAX_VALUE);
        try (ArchiveReader archive = Inputs.archive(file, arguments.budget(), console);
                CollectionReport report = new CollectionReport(arguments, console)) {
            Catalog catalog = MemberNames.catalog(archive, file);
            BitSet chosen = catalog.select(MemberNames.operands(arguments), file.inputName(), report);
            if (!chosen.isEmpty() || !console.hasFailed()) {
                new Extractor(archive, catalog, directory, arguments.has(FORCE), report).extract(chosen, maxOutput);
            }
        }
        return 0;
    }
}
