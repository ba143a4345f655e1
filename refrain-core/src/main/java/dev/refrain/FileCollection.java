package dev.refrain;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.base.io.FileNames;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.collection.Addition;
import dev.refrain.internal.job.collection.Catalog;
import dev.refrain.internal.job.collection.CollectionFile;
import dev.refrain.internal.job.collection.Extractor;
import dev.refrain.internal.job.collection.Names;
import dev.refrain.internal.job.collection.Observer;
import dev.refrain.internal.job.collection.TreeWalker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An archive file seen as named members that share their repeats. Each change is atomic: it happens whole, or after a
 * failure or a crash not at all. Writers in any thread or process take turns, and readers need no lock. On POSIX
 * systems closing any handle on a file drops the whole process's lock on it, so where other processes write too, close
 * no {@link Archive} of the file while a change is under way.
 *
 * <p>This holds no file open. Immutable and thread-safe. To read or search a member, open the file and call
 * {@link Archive#text(Member)}.
 */
public final class FileCollection {
    private final Path archive;
    private final Options options;
    private final boolean unpack;
    private final boolean overwrite;

    private FileCollection(Path archive, Options options, boolean unpack, boolean overwrite) {
        this.archive = Objects.requireNonNull(archive, "archive");
        this.options = Objects.requireNonNull(options, "options");
        this.unpack = unpack;
        this.overwrite = overwrite;
    }

    /**
     * Names a collection, with the default options.
     *
     * @param archive any archive, or where the first addition is to create one
     * @return the collection
     */
    public static FileCollection at(Path archive) {
        return at(archive, Options.defaults());
    }

    /**
     * Names a collection.
     *
     * @param archive any archive, or where the first addition is to create one
     * @param options the level, limits and progress listener. The scheme is not used: a new collection has the default
     *     one, and an existing one keeps its own
     * @return the collection
     */
    public static FileCollection at(Path archive, Options options) {
        return new FileCollection(archive, options, false, false);
    }

    /** {@return the same collection, to which a gzip file is added as its contents, without its suffix} */
    public FileCollection unpacking() {
        return new FileCollection(archive, options, true, overwrite);
    }

    /** {@return the same collection, whose members replace existing files when they are extracted} */
    public FileCollection overwriting() {
        return new FileCollection(archive, options, unpack, true);
    }

    /**
     * Adds files with their modes and times, replacing members of the same names. A directory adds all below it, in the
     * order of the names' bytes. Symbolic links and empty directories are stored as such; devices, pipes, sockets and
     * the archive itself are passed over.
     *
     * @param base the directory that the paths start from
     * @param paths what to add, at least one. Each is also its member's name, less any root and anything up to a
     *     {@code ..}
     * @throws IllegalArgumentException if there is no path, as when the file to add was given as the base
     * @throws IOException if a file or the archive cannot be read, or the archive written; nothing has changed then
     */
    public void add(Path base, Path... paths) throws IOException {
        if (paths.length == 0) {
            throw new IllegalArgumentException("no path to add from " + base);
        }
        Strict observer = new Strict();
        TreeWalker walker = new TreeWalker(archive, new TreeWalker.Rules(unpack, false, List.of()), observer);
        for (Path path : paths) {
            walker.walk(base.resolve(path), Names.ofPath(FileNames.bytesOf(path)));
        }
        file(observer).add(walker.additions());
    }

    /**
     * Adds one member from memory, dated now, replacing any of the same name.
     *
     * @param name a relative path with {@code /} between its parts, and without {@code ..}
     * @param content the member's text
     * @throws IOException if the name is refused, or the archive cannot be read or written; nothing has changed then
     */
    public void add(String name, byte[] content) throws IOException {
        file(new Strict())
                .add(List.of(Addition.of(name.getBytes(StandardCharsets.UTF_8), ByteSource.of(content), unpack)));
    }

    /**
     * Lists the members. One without a name, as a {@link RefrainOutputStream} writes, is given the archive's name
     * without {@code .rfn}, and its mode and time.
     *
     * @return the members in the order of their texts
     * @throws IOException if the archive cannot be read
     */
    public List<Member> list() throws IOException {
        try (ArchiveReader reader = ArchiveReader.open(archive, options.budget())) {
            Catalog catalog = Catalog.of(reader, archive);
            List<Member> members = new ArrayList<>();
            for (int index = 0; index < catalog.members().size(); index++) {
                members.add(new Member(catalog.members().get(index), catalog.start(index)));
            }
            return List.copyOf(members);
        }
    }

    /**
     * Writes members below a directory, and nowhere else: a name that is absolute, contains {@code ..} or leads through
     * a symbolic link is refused.
     *
     * @param directory the target, which is created if it is missing
     * @param names the members, or directories of them; none for all
     * @throws IOException at the first member that is missing, refused or cannot be written. Those before it stay
     */
    public void extract(Path directory, String... names) throws IOException {
        Strict observer = new Strict();
        try (ArchiveReader reader = ArchiveReader.open(archive, options.budget())) {
            Catalog catalog = Catalog.of(reader, archive);
            new Extractor(reader, catalog, directory, overwrite, observer)
                    .extract(catalog.select(bytesOf(names), archive.toString(), observer), options.maxOutput());
        }
    }

    /**
     * Removes members, and compresses the volumes that held them again, so that nothing of them stays in the file.
     *
     * @param names the members, or directories of them
     * @throws IOException if a name is missing, or the archive cannot be read or written; nothing has changed then
     */
    public void remove(String... names) throws IOException {
        file(new Strict()).remove(bytesOf(names));
    }

    private CollectionFile file(Observer observer) {
        return new CollectionFile(archive, options.level(), options.budget(), observer);
    }

    private static List<byte[]> bytesOf(String[] names) {
        List<byte[]> bytes = new ArrayList<>();
        for (String name : names) {
            bytes.add(name.getBytes(StandardCharsets.UTF_8));
        }
        return bytes;
    }

    /** Ends the work at the first failure. */
    private final class Strict implements Observer {
        private final ProgressCounter progress = new ProgressCounter(options);

        @Override
        public void failed(String name, IOException cause) throws IOException {
            // The other kinds name their file, or say by their class what is wrong.
            throw cause.getClass() == RefrainException.class
                    ? new RefrainException(name + ": " + cause.getMessage())
                    : cause;
        }

        @Override
        public void advanced(int bytes) throws IOException {
            progress.add(bytes);
        }

        @Override
        public void textEnded() throws IOException {
            progress.report();
        }
    }
}
