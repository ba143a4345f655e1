package dev.refrain.internal.job.collection;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.FileNames;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.job.search.Glob;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers files, links and empty directories to add: depth first, and each directory in the order of its names' bytes. */
public final class TreeWalker {
    /**
     * What to make of the files.
     *
     * @param unpacking whether a packed file stands for its contents
     * @param followLinks whether a symbolic link stands for what it leads to
     * @param excluded the names to leave out, with all below them
     */
    public record Rules(Unpacking unpacking, boolean followLinks, List<Glob> excluded) {}

    /** A path that waits its turn. {@code identity} is that of the directory that it was found in. */
    private record Visit(Path path, String name, @Nullable Visit parent, @Nullable Object identity) {}

    private final Rules rules;
    private final Observer observer;
    private final @Nullable Path archive;
    private final @Nullable Object archiveIdentity;
    private final List<Addition> additions = new ArrayList<>();
    private final List<MemberEntry> directories = new ArrayList<>();
    private final Owners owners = new Owners();
    private final Map<String, Path> sources = new HashMap<>();
    private final ArrayDeque<Visit> waiting = new ArrayDeque<>();

    /** The walk leaves {@code archive} out. */
    public TreeWalker(Path archive, Rules rules, Observer observer) throws IOException {
        this.rules = rules;
        this.observer = observer;
        boolean exists = Files.isRegularFile(archive);
        this.archive = exists ? archive.toRealPath() : null;
        this.archiveIdentity = exists ? Modes.read(archive).fileKey() : null;
    }

    /** Takes a path and all below it, under a name from {@link Names#ofPath}, which only for a directory is empty. */
    public void walk(Path path, byte[] name) throws IOException {
        waiting.push(new Visit(path, Names.key(name), null, null));
        while (!waiting.isEmpty()) {
            Budget.checkInterrupt();
            Visit visit = waiting.pop();
            try {
                if (!isExcluded(visit) && !isUnfinished(visit)) {
                    examine(visit);
                }
            } catch (IOException e) {
                observer.failed(visit.path().toString(), e);
            }
        }
    }

    public List<Addition> additions() {
        return additions;
    }

    /** The directories that the walk has been through, and that have a name. */
    public List<MemberEntry> directories() {
        return directories;
    }

    private void examine(Visit visit) throws IOException {
        Path path = visit.path();
        BasicFileAttributes file = rules.followLinks() ? Modes.read(path) : Modes.read(path, LinkOption.NOFOLLOW_LINKS);
        byte[] name = Addition.withinLimit(Names.bytes(visit.name()));
        int mode = Modes.modeOf(file) | (file.isDirectory() ? Modes.directoryBits(path) : 0);
        MemberEntry entry = new MemberEntry(name, 0, mode, Modes.timeOf(file), owners.of(path, file), List.of());
        if (file.isDirectory()) {
            boolean empty = !descend(visit, file.fileKey());
            if (name.length > 0) {
                directories.add(entry);
                if (empty) {
                    take(Addition.ofSpecial(entry, path, new byte[0]), path);
                }
            }
        } else if (name.length == 0) {
            throw new RefrainException("not added, since its path leaves it no name");
        } else if (file.isSymbolicLink()) {
            byte[] target = FileNames.bytesOf(Files.readSymbolicLink(path));
            take(Addition.ofSpecial(entry, path, target), path);
        } else if (!file.isRegularFile()) {
            leaveOut(visit, "not a regular file, directory or symbolic link");
        } else if (isArchive(path, file)) {
            leaveOut(visit, "it is the archive itself");
        } else {
            take(Addition.ofFile(entry, path, rules.unpacking()), path);
        }
    }

    /** Queues a directory's entries, and returns whether it has any. */
    private boolean descend(Visit visit, @Nullable Object identity) throws IOException {
        for (Visit above = visit; above != null && identity != null; above = above.parent()) {
            if (identity.equals(above.identity())) {
                throw new RefrainException("a link leads back to a directory above it");
            }
        }
        TreeMap<String, Path> entries = new TreeMap<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(visit.path())) {
            for (Path entry : stream) {
                entries.put(Names.key(FileNames.bytesOf(entry.getFileName())), entry);
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
        String prefix = visit.name().isEmpty() ? "" : visit.name() + '/';
        for (Map.Entry<String, Path> entry : entries.descendingMap().entrySet()) {
            waiting.push(new Visit(entry.getValue(), prefix + entry.getKey(), visit, identity));
        }
        return !entries.isEmpty();
    }

    private void take(Addition addition, Path path) throws IOException {
        Path earlier = sources.putIfAbsent(Names.key(addition.name()), path);
        if (earlier == null) {
            additions.add(addition);
        } else if (!earlier.normalize().equals(path.normalize()) && !Files.isSameFile(earlier, path)) {
            throw new RefrainException(
                    "not added, since " + earlier + " has taken the name '" + Names.shown(addition.name()) + "'");
        }
    }

    /** What was asked for by name is an error, and what was only come across is not. */
    private void leaveOut(Visit visit, String reason) throws RefrainException {
        if (visit.parent() == null) {
            throw new RefrainException("not added: " + reason);
        }
        observer.skipped(visit.path().toString(), reason);
    }

    /** By its name too, since another writer may have replaced it meanwhile. */
    private boolean isArchive(Path path, BasicFileAttributes file) throws IOException {
        return archive != null
                && ((archiveIdentity != null && archiveIdentity.equals(file.fileKey()))
                        || (archive.getFileName().equals(path.getFileName()) && archive.equals(path.toRealPath())));
    }

    /** Another writer's, which may be gone by the time it is looked at. */
    private static boolean isUnfinished(Visit visit) {
        return visit.parent() != null
                && AtomicFile.isTemporary(String.valueOf(visit.path().getFileName()));
    }

    private boolean isExcluded(Visit visit) {
        for (Glob glob : rules.excluded()) {
            if (!visit.name().isEmpty() && glob.matches(Names.shown(Names.bytes(visit.name())))) {
                return true;
            }
        }
        return false;
    }
}
