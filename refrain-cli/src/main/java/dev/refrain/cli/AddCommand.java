package dev.refrain.cli;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.job.collection.Addition;
import dev.refrain.internal.job.collection.CollectionFile;
import dev.refrain.internal.job.collection.Names;
import dev.refrain.internal.job.collection.TreeWalker;
import dev.refrain.internal.job.search.Glob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code refrain add}. */
final class AddCommand implements Command {
    private static final Option UNPACK = Option.flag("--unpack", "add a gzip file as its contents, without its .gz");
    private static final Option DIRECTORY = Option.value("-C --directory", "DIR", "take each PATH from DIR");
    private static final Option NAME =
            Option.value("--name", "NAME", "store the one PATH under NAME; needed for standard input");
    private static final Option EXCLUDE =
            Option.value("--exclude", "GLOB", "leave out files and directories that match; may be repeated");
    private static final Option FOLLOW = Option.flag("-L --dereference", "add what symbolic links lead to");

    @Override
    public Syntax syntax() {
        return new Syntax("add", "add files and directories to a collection, creating it if need be")
                .operands("ARCHIVE PATH...", 2, Syntax.ANY)
                .options(Effort.all())
                .options(UNPACK, DIRECTORY, NAME, EXCLUDE, FOLLOW, Option.THREADS, Option.VERBOSE, FileOptions.QUIET)
                .details(
                        """
                        A member's name is its PATH without a leading / and anything up to a '..'. Adding a name again
                        replaces it. Symbolic links and empty directories are stored as such. The archive is replaced
                        atomically, and writers wait for each other.
                        """);
    }

    /** The archive that add or remove changes. */
    static Path archive(Arguments arguments, Console console) throws IOException {
        Argument archive = arguments.operands().get(0);
        if (archive.isStandardStream()) {
            throw new UsageException("the archive is changed in place, so it must be a file");
        }
        console.concerning(archive.text());
        return archive.path();
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        Path archive = archive(arguments, console);
        List<Argument> paths =
                arguments.operands().subList(1, arguments.operands().size());
        byte[] name = chosenName(arguments, paths);
        int level = Effort.level(arguments);
        try (CollectionReport report = new CollectionReport(arguments, console)) {
            CollectionFile collection = new CollectionFile(archive, level, arguments.budget(), report);
            if (name != null && isStream(arguments, paths.get(0))) {
                try (ByteSource content = Inputs.source(paths.get(0), console)) {
                    Addition addition = Addition.of(name, content, arguments.has(UNPACK));
                    console.concerning(archive.toString());
                    collection.add(List.of(addition));
                }
                return 0;
            }
            TreeWalker walker = new TreeWalker(archive, rules(arguments), report);
            for (Argument path : paths) {
                if (isStream(arguments, path)) {
                    // A shell's /dev/fd/63 would otherwise be stored as the link that it is.
                    console.fail(path + ": not added: a pipe or device needs a name; give it one with --name");
                } else {
                    walker.walk(locate(arguments, path), name != null ? name : Names.ofPath(path.bytes()));
                }
            }
            if (walker.additions().isEmpty() && !console.hasFailed() && !Files.exists(archive)) {
                throw new Failure(archive + ": not created, since there is nothing to add");
            }
            collection.add(walker.additions());
        }
        return 0;
    }

    private static byte @Nullable [] chosenName(Arguments arguments, List<Argument> paths) throws IOException {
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
        try {
            return Addition.checked(name.bytes());
        } catch (IOException e) {
            throw Failure.of("--name '" + name + "'", e);
        }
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
        Argument base = arguments.value(DIRECTORY);
        Path path = base == null ? operand.path() : base.path().resolve(operand.path());
        // Java drops a final slash, which asks for the directory that a link leads to.
        return operand.text().endsWith("/") && Files.isSymbolicLink(path) ? path.resolve(".") : path;
    }

    private static TreeWalker.Rules rules(Arguments arguments) {
        List<Glob> excluded = new ArrayList<>();
        for (Argument glob : arguments.values(EXCLUDE)) {
            excluded.add(new Glob(glob.text()));
        }
        return new TreeWalker.Rules(arguments.has(UNPACK), arguments.has(FOLLOW), excluded);
    }
}
