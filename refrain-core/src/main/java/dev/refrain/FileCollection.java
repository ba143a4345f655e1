package dev.refrain;

import dev.refrain.internal.base.io.FileNames;
import dev.refrain.internal.job.collection.Addition;
import dev.refrain.internal.job.collection.CollectionFile;
import dev.refrain.internal.job.collection.Names;
import dev.refrain.internal.job.collection.Observer;
import dev.refrain.internal.job.collection.TreeWalker;
import dev.refrain.internal.job.collection.Unpacking;
import dev.refrain.internal.job.search.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An archive file seen as named members that share their repeats. Each change is atomic: it happens whole, or after a
 * failure or a crash not at all. Writers in any thread, class loader or process take turns, and readers need no lock.
 *
 * <p>The first file or member that cannot be dealt with ends the work, unless a {@linkplain #reporting listener}
 * decides otherwise. Names are spelt as by {@link Member#nameOf}.
 *
 * <p>This holds no file open. Immutable and thread-safe. To read or search a member, open the file and call
 * {@link Archive#text(Member)}.
 */
public final class FileCollection {
    private final Path archive;
    private final Options options;
    private final TreeWalker.Rules rules;
    private final boolean append;
    private final boolean overwrite;
    private final @Nullable CollectionListener listener;

    private FileCollection(
            Path archive,
            Options options,
            TreeWalker.Rules rules,
            boolean append,
            boolean overwrite,
            @Nullable CollectionListener listener) {
        this.archive = Objects.requireNonNull(archive, "archive");
        this.options = Objects.requireNonNull(options, "options");
        this.rules = rules;
        this.append = append;
        this.overwrite = overwrite;
        this.listener = listener;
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
     *     one, and an existing one keeps its own. An existing one also keeps its share of recovery data, unless the
     *     options give another
     * @return the collection
     */
    public static FileCollection at(Path archive, Options options) {
        Unpacking gzip = new Unpacking(List.of(Unpacking.gzip()), false);
        return new FileCollection(archive, options, new TreeWalker.Rules(gzip, false, List.of()), false, false, null);
    }

    /**
     * {@return the same collection, to which a packed file is added as its contents, without its suffix} That is a gzip
     * file, unless other formats are {@linkplain #recognizing recognised}.
     */
    public FileCollection unpacking() {
        return with(new Unpacking(rules.unpacking().formats(), true), rules.followLinks(), rules.excluded());
    }

    /**
     * Chooses which files count as packed. They are still stored as they are, unless this is {@link #unpacking}.
     *
     * @param formats the formats, in place of gzip
     * @return the changed collection
     */
    public FileCollection recognizing(Unpacker... formats) {
        return with(
                new Unpacking(List.of(formats), rules.unpacking().unpacks()), rules.followLinks(), rules.excluded());
    }

    /** {@return the same collection, to which a symbolic link is added as what it leads to} */
    public FileCollection followingLinks() {
        return with(rules.unpacking(), true, rules.excluded());
    }

    /**
     * Leaves further files and directories out of what is added.
     *
     * @param glob a shell wildcard, which may match a whole name or all that follows one of its slashes
     * @return the changed collection
     */
    public FileCollection excluding(String glob) {
        List<Glob> excluded = new ArrayList<>(rules.excluded());
        excluded.add(new Glob(glob));
        return with(rules.unpacking(), rules.followLinks(), List.copyOf(excluded));
    }

    /**
     * {@return the same collection, in which an addition goes on the end of the member that has its name} That member
     * keeps its mode, and is dated now. Where there is none, the addition becomes one.
     */
    public FileCollection appending() {
        return new FileCollection(archive, options, rules, true, overwrite, listener);
    }

    /** {@return the same collection, whose members replace existing files when they are extracted} */
    public FileCollection overwriting() {
        return new FileCollection(archive, options, rules, append, true, listener);
    }

    /**
     * Sets who hears of each file and member, and decides whether a failure ends the work.
     *
     * @param listener the listener
     * @return the changed collection
     */
    public FileCollection reporting(CollectionListener listener) {
        return new FileCollection(
                archive, options, rules, append, overwrite, Objects.requireNonNull(listener, "listener"));
    }

    /**
     * Adds files with their modes, times and owners, replacing members of the same names. A directory adds all below it, in the
     * order of the names' bytes. Symbolic links and empty directories are stored as such; devices, pipes, sockets and
     * the archive itself are passed over. Users who may not read one of the files lose their permissions on the archive.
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
        Observer observer = observer();
        TreeWalker walker = new TreeWalker(archive, rules, observer);
        for (Path path : paths) {
            walker.walk(base.resolve(path), Names.ofPath(FileNames.bytesOf(path)));
        }
        file(observer).add(walker.additions(), walker.directories(), append);
    }

    /**
     * Adds one file or directory as {@link #add(Path, Path...)} does, under another name.
     *
     * @param name a relative path with {@code /} between its parts, and without {@code ..}
     * @param path what to add
     * @throws IOException if the name is refused, a file or the archive cannot be read, or the archive written; nothing
     *     has changed then
     */
    public void addAs(String name, Path path) throws IOException {
        Observer observer = observer();
        TreeWalker walker = new TreeWalker(archive, rules, observer);
        walker.walk(path, Addition.checked(Names.encode(name)));
        file(observer).add(walker.additions(), walker.directories(), append);
    }

    /**
     * Adds one member from a stream, dated now, replacing any of the same name. The content is compressed as it is
     * read, and other writers wait meanwhile.
     *
     * @param name a relative path with {@code /} between its parts, and without {@code ..}
     * @param content the member's text, which is read to its end and left open
     * @throws IOException if the name is refused, the stream or the archive cannot be read, or the archive written;
     *     nothing has changed then
     */
    public void add(String name, InputStream content) throws IOException {
        byte[] checked = Addition.checked(Names.encode(name));
        Observer observer = observer();
        Addition addition;
        try {
            addition = Addition.of(checked, content, rules.unpacking());
        } catch (IOException e) {
            observer.failed(name, e);
            return;
        }
        file(observer).add(List.of(addition), List.of(), append);
    }

    /**
     * Adds one member from memory, dated now, replacing any of the same name.
     *
     * @param name a relative path with {@code /} between its parts, and without {@code ..}
     * @param content the member's text
     * @throws IOException if the name is refused, or the archive cannot be read or written; nothing has changed then
     */
    public void add(String name, byte[] content) throws IOException {
        file(observer()).add(List.of(Addition.of(Names.encode(name), content, rules.unpacking())), List.of(), append);
    }

    /**
     * Lists the members. One without a name, as a {@link RefrainOutputStream} writes, is given the archive's name
     * without {@code .rfn}, and its mode and time.
     *
     * @return the members in the order of their texts
     * @throws IOException if the archive cannot be read
     */
    public List<Member> list() throws IOException {
        try (Archive open = Archive.open(archive, options)) {
            return Members.of(open, archive).list();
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
        try (Archive open = Archive.open(archive, options)) {
            Members members = Members.of(open, archive);
            List<Member> chosen = new ArrayList<>(names.length == 0 ? members.list() : List.of());
            for (String name : names) {
                List<Member> found = members.under(name);
                if (found.isEmpty()) {
                    observer().failed(archive.toString(), new NoSuchMemberException(name));
                }
                chosen.addAll(found);
            }
            Extraction extraction = Extraction.into(directory, options);
            extraction = overwrite ? extraction.overwriting() : extraction;
            (listener == null ? extraction : extraction.reporting(listener)).write(members, chosen);
        }
    }

    /**
     * Removes members, so that nothing of them stays in the file. Text that shared a volume with them, or copied from
     * them, is compressed again.
     *
     * @param names the members, or directories of them
     * @throws IOException if a name is missing, or the archive cannot be read or written; nothing has changed then
     */
    public void remove(String... names) throws IOException {
        List<byte[]> bytes = new ArrayList<>();
        for (String name : names) {
            bytes.add(Names.encode(name));
        }
        file(observer()).remove(bytes);
    }

    /**
     * Renames a member, or a directory with all below it. No text is compressed again.
     *
     * @param from the present name
     * @param to the whole new name, which no other member or directory may have
     * @throws NoSuchMemberException if nothing has the present name
     * @throws IOException if the new name is refused, or the archive cannot be read or written; nothing has changed then
     */
    public void rename(String from, String to) throws IOException {
        file(observer()).rename(Names.encode(from), Names.encode(to));
    }

    /**
     * Edits a member without decompressing it. Its mode and time stay. Deleted text may stay in the file, and be
     * recovered from it, until a member is removed or replaced, or the archive is converted.
     *
     * @param name the member, which must be a regular file
     * @param edits the changes, in order
     * @throws NoSuchMemberException if there is no such member
     * @throws IOException if an edit passes the end of the text, or the archive cannot be read or written; nothing has
     *     changed then
     */
    public void edit(String name, List<TextEdit> edits) throws IOException {
        file(observer()).edit(Names.encode(name), TextEdit.unwrap(edits));
    }

    /**
     * Edits the only member, as {@link #edit(String, List)} does.
     *
     * @param edits the changes, in order
     * @throws IOException if the archive has not exactly one member, or the edit fails; nothing has changed then
     */
    public void edit(List<TextEdit> edits) throws IOException {
        file(observer()).edit(null, TextEdit.unwrap(edits));
    }

    private FileCollection with(Unpacking unpacking, boolean followLinks, List<Glob> excluded) {
        TreeWalker.Rules changed = new TreeWalker.Rules(unpacking, followLinks, excluded);
        return new FileCollection(archive, options, changed, append, overwrite, listener);
    }

    private Observer observer() {
        return new ListeningObserver(listener, options);
    }

    private CollectionFile file(Observer observer) {
        return new CollectionFile(archive, options.encoding(), options.parity(), options.budget(), observer);
    }
}
