package dev.refrain.filesystem;

import java.io.IOException;
import java.net.URI;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A name in a collection's file system, with the rules of a POSIX path. The working directory is the root. */
final class CollectionPath implements Path {
    private final CollectionFileSystem system;

    /** Without doubled or final slashes. */
    private final String text;

    private CollectionPath(CollectionFileSystem system, String text) {
        this.system = system;
        this.text = text;
    }

    static CollectionPath parse(CollectionFileSystem system, String text) {
        return of(system, text.startsWith("/"), split(text));
    }

    static CollectionPath cast(Path path) {
        if (Objects.requireNonNull(path, "path") instanceof CollectionPath own) {
            return own;
        }
        throw new ProviderMismatchException();
    }

    /** What lies between the slashes. */
    static List<String> split(String text) {
        List<String> names = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('/', start);
            end = end < 0 ? text.length() : end;
            if (end > start) {
                names.add(text.substring(start, end));
            }
        }
        return names;
    }

    private static CollectionPath of(CollectionFileSystem system, boolean absolute, List<String> names) {
        return new CollectionPath(system, (absolute ? "/" : "") + String.join("/", names));
    }

    /** None for the root and for the empty path. */
    List<String> names() {
        return split(text);
    }

    /** This path with one more name, which has no slash. */
    CollectionPath child(String name) {
        return new CollectionPath(system, text.isEmpty() || text.equals("/") ? text + name : text + "/" + name);
    }

    MemberTree.Node node(LinkOption... options) throws IOException {
        if (!system.isOpen()) {
            throw new ClosedFileSystemException();
        }
        return system.tree().find(this, !List.of(options).contains(LinkOption.NOFOLLOW_LINKS));
    }

    @Override
    public CollectionFileSystem getFileSystem() {
        return system;
    }

    @Override
    public boolean isAbsolute() {
        return text.startsWith("/");
    }

    @Override
    public @Nullable Path getRoot() {
        return isAbsolute() ? new CollectionPath(system, "/") : null;
    }

    @Override
    public @Nullable Path getFileName() {
        return text.equals("/") ? null : new CollectionPath(system, text.substring(text.lastIndexOf('/') + 1));
    }

    @Override
    public @Nullable Path getParent() {
        int slash = text.lastIndexOf('/');
        return slash < 0 || text.equals("/") ? null : new CollectionPath(system, text.substring(0, Math.max(slash, 1)));
    }

    @Override
    public int getNameCount() {
        return elements().size();
    }

    @Override
    public Path getName(int index) {
        return subpath(index, index + 1);
    }

    @Override
    public Path subpath(int from, int to) {
        List<String> elements = elements();
        if (from < 0 || to <= from || to > elements.size()) {
            throw new IllegalArgumentException("'" + text + "' has no names from " + from + " to " + to);
        }
        return of(system, false, elements.subList(from, to));
    }

    @Override
    public boolean startsWith(Path other) {
        if (!(Objects.requireNonNull(other, "other") instanceof CollectionPath start) || start.system != system) {
            return false;
        }
        List<String> own = elements();
        List<String> first = start.elements();
        return isAbsolute() == start.isAbsolute()
                && first.size() <= own.size()
                && own.subList(0, first.size()).equals(first);
    }

    @Override
    public boolean endsWith(Path other) {
        if (!(Objects.requireNonNull(other, "other") instanceof CollectionPath end) || end.system != system) {
            return false;
        }
        return text.equals(end.text) || (!end.isAbsolute() && !end.text.isEmpty() && text.endsWith("/" + end.text));
    }

    @Override
    public CollectionPath normalize() {
        List<String> kept = new ArrayList<>();
        for (String name : names()) {
            boolean up = name.equals("..");
            if (up && !kept.isEmpty() && !kept.get(kept.size() - 1).equals("..")) {
                kept.remove(kept.size() - 1);
            } else if (!name.equals(".") && !(up && isAbsolute())) {
                kept.add(name);
            }
        }
        return of(system, isAbsolute(), kept);
    }

    @Override
    public Path resolve(Path other) {
        CollectionPath rest = cast(other);
        return rest.isAbsolute() ? rest : rest.text.isEmpty() ? this : child(rest.text);
    }

    @Override
    public Path relativize(Path other) {
        CollectionPath target = cast(other);
        if (isAbsolute() != target.isAbsolute() || system != target.system) {
            throw new IllegalArgumentException("'" + target + "' is another kind of path than '" + this + "'");
        }
        if (text.isEmpty()) {
            return target;
        }
        List<String> from = normalize().names();
        List<String> to = target.normalize().names();
        int shared = 0;
        while (shared < Math.min(from.size(), to.size()) && from.get(shared).equals(to.get(shared))) {
            shared++;
        }
        if (from.subList(shared, from.size()).contains("..")) {
            throw new IllegalArgumentException("no relative path leads from '" + this + "' to '" + target + "'");
        }
        List<String> way = new ArrayList<>(Collections.nCopies(from.size() - shared, ".."));
        way.addAll(to.subList(shared, to.size()));
        return of(system, false, way);
    }

    @Override
    public URI toUri() {
        return CollectionUris.of(system.file(), toAbsolutePath().text);
    }

    @Override
    public CollectionPath toAbsolutePath() {
        return isAbsolute() ? this : new CollectionPath(system, "/" + text);
    }

    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        MemberTree.Node node = node(options);
        if (options.length == 0) {
            return new CollectionPath(system, node.path());
        }
        // A step up from a link cannot be dropped, since it starts where the link leads.
        CollectionPath real = new CollectionPath(system, "/");
        for (String name : names()) {
            Path parent = real.getParent();
            if (name.equals("..")
                    && !real.text.endsWith("/..")
                    && !real.node(options).isLink()) {
                real = parent == null ? real : cast(parent);
            } else if (!name.equals(".")) {
                real = real.child(name);
            }
        }
        return real;
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        Objects.requireNonNull(watcher, "watcher");
        throw new ProviderMismatchException();
    }

    @Override
    public int compareTo(Path other) {
        return text.compareTo(((CollectionPath) other).text);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CollectionPath path && system == path.system && text.equals(path.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }

    /** As {@link Path} counts them: the empty path has one, which is empty. */
    private List<String> elements() {
        return text.isEmpty() ? List.of("") : names();
    }
}
