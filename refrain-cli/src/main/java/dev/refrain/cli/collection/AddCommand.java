package dev.refrain.cli.collection;

import dev.refrain.FileCollection;
import dev.refrain.Member;
import dev.refrain.Options;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.Effort;
import dev.refrain.cli.Failure;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code refrain add}. */
public final class AddCommand implements Command {
    private static final Option UNPACK =
            Option.flag("--unpack", "add gzip, bzip2, xz and zstd files as their contents");
    private static final Option DIRECTORY = Option.value("-C --directory", "DIR", "take each PATH from DIR");
    private static final Option NAME =
            Option.value("--name", "NAME", "store the one PATH under NAME; needed for standard input");
    private static final Option EXCLUDE =
            Option.value("--exclude", "GLOB", "leave out files and directories that match; may be repeated");
    private static final Option APPEND =
            Option.flag("--append", "add to the end of the member of that name, rather than replacing it");
    private static final Option FOLLOW = Option.flag("-L --dereference", "add what symbolic links lead to");

    @Override
    public Syntax syntax() {
        return new Syntax("add", "add files and directories to a collection, creating it if need be")
                .operands("ARCHIVE PATH...", 2, Syntax.ANY)
                .options(Effort.all())
                .options(UNPACK, DIRECTORY, NAME, APPEND, EXCLUDE, FOLLOW, Option.INDEPENDENT, Option.PARITY)
                .options(Option.THREADS, Option.VERBOSE, FileOptions.QUIET)
                .details(
                        """
                        A member's name is its PATH without a leading / and anything up to a '..'. Adding a name again
                        replaces it. Symbolic links and empty directories are stored as such. The change happens
                        whole or not at all, and writers wait for each other.
                        """);
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        List<Argument> paths =
                arguments.operands().subList(1, arguments.operands().size());
        try (CollectionReport report = new CollectionReport(arguments, console)) {
            FileCollection collection = configured(report, arguments);
            String name = chosenName(arguments, paths);
            Argument archive = arguments.operands().get(0);
            if (name == null) {
                addPaths(collection, paths, arguments, console);
            } else if (isStream(arguments, paths.get(0))) {
                try (InputStream content = Inputs.stream(paths.get(0), console)) {
                    console.concerning(archive.text());
                    collection.add(name, content);
                }
            } else {
                collection.addAs(name, locate(arguments, paths.get(0)));
            }
            if (!console.hasFailed() && !Files.exists(archive.path())) {
                throw new Failure(archive + ": not created, since there is nothing to add");
            }
        }
        return 0;
    }

    private static FileCollection configured(CollectionReport report, Arguments arguments) throws IOException {
        Options options = arguments.options().withLevel(Effort.level(arguments));
        FileCollection collection = report.collection(options).recognizing(PackingUnpacker.all(options));
        for (Argument glob : arguments.values(EXCLUDE)) {
            collection = collection.excluding(glob.text());
        }
        collection = arguments.has(UNPACK) ? collection.unpacking() : collection;
        collection = arguments.has(APPEND) ? collection.appending() : collection;
        return arguments.has(FOLLOW) ? collection.followingLinks() : collection;
    }

    private static void addPaths(
            FileCollection collection, List<Argument> operands, Arguments arguments, Console console)
            throws IOException {
        List<Path> paths = new ArrayList<>();
        for (Argument operand : operands) {
            if (isStream(arguments, operand)) {
                // A shell's /dev/fd/63 would otherwise be stored as the link that it is.
                console.fail(operand + ": not added: a pipe or device needs a name; give it one with --name");
            } else {
                paths.add(followed(arguments, operand));
            }
        }
        if (!paths.isEmpty()) {
            collection.add(base(arguments), paths.toArray(new Path[0]));
        }
    }

    private static @Nullable String chosenName(Arguments arguments, List<Argument> paths) throws IOException {
        Argument name = arguments.value(NAME);
        if (name == null) {
            for (Argument path : paths) {
                if (path.isStandardStream()) {
                    throw new UsageException("standard input needs a name; give it one with --name");
                }
            }
            return null;
        }
        if (paths.size() > 1) {
            throw new UsageException("--name takes one PATH");
        }
        return Member.nameOf(name.bytes());
    }

    /** Standard input or a pipe, such as a shell's process substitution gives. */
    private static boolean isStream(Arguments arguments, Argument operand) throws Failure {
        if (operand.isStandardStream()) {
            return true;
        }
        Path path = locate(arguments, operand);
        return path.equals(operand.path())
                && Files.exists(path)
                && !Files.isRegularFile(path)
                && !Files.isDirectory(path);
    }

    private static Path locate(Arguments arguments, Argument operand) throws Failure {
        return base(arguments).resolve(followed(arguments, operand));
    }

    /** Java drops a final slash, which asks for the directory that a link leads to. */
    private static Path followed(Arguments arguments, Argument operand) throws Failure {
        Path path = operand.path();
        return operand.text().endsWith("/")
                        && Files.isSymbolicLink(base(arguments).resolve(path))
                ? path.resolve(".")
                : path;
    }

    private static Path base(Arguments arguments) throws Failure {
        Argument base = arguments.value(DIRECTORY);
        return base == null ? Path.of("") : base.path();
    }
}
