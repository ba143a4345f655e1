package dev.refrain.cli.collection;

import dev.refrain.Archive;
import dev.refrain.Extraction;
import dev.refrain.Member;
import dev.refrain.Members;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.compress.DecompressCommand;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code refrain extract}. */
public final class ExtractCommand implements Command {
    private static final Option DIRECTORY =
            Option.value("-C --directory", "DIR", "write below DIR, creating it if need be (default .)");
    private static final Option FORCE = Option.flag("-f --force", "replace files that exist");
    private static final Option NO_OWNER =
            Option.flag("--no-same-owner", "as root, do not give files to their recorded owners");

    @Override
    public Syntax syntax() {
        return new Syntax("extract", "write a collection's members, or some of them, as files")
                .operands("ARCHIVE [MEMBER...]", 1, Syntax.ANY)
                .options(DIRECTORY, FORCE, NO_OWNER, DecompressCommand.MAX_OUTPUT)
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
        Options options =
                arguments.options().withMaxOutput(arguments.size(DecompressCommand.MAX_OUTPUT, Long.MAX_VALUE));
        try (Archive archive = Inputs.intactArchive(file, options, console);
                CollectionReport report = new CollectionReport(arguments, console)) {
            Members members = MemberNames.of(archive, file);
            List<Member> chosen = MemberNames.selectWhole(archive, members, arguments, console);
            Extraction extraction =
                    Extraction.into(directory, options.withProgress(report)).reporting(report);
            extraction = arguments.has(FORCE) ? extraction.overwriting() : extraction;
            extraction = arguments.has(NO_OWNER) ? extraction.ignoringOwners() : extraction;
            if (!chosen.isEmpty() || !console.hasFailed()) {
                extraction.write(members, chosen);
            }
            Inputs.requireWhole(archive, console);
        }
        return 0;
    }
}
