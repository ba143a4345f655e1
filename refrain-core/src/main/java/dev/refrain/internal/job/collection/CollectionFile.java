package dev.refrain.internal.job.collection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;

/** Adds to and removes from the collection in a file. Each call is one atomic change, made in turn with other writers. */
public final class CollectionFile {
    private final Path path;
    private final int level;
    private final Budget budget;
    private final Observer observer;

    public CollectionFile(Path path, int level, Budget budget, Observer observer) {
        this.path = path;
        this.level = level;
        this.budget = budget;
        this.observer = observer;
    }

    /** Takes members of distinct names, and creates the archive if there is none. With no members it does nothing. */
    public void add(List<Addition> additions) throws IOException {
        List<Addition> readable = new ArrayList<>(additions);
        for (boolean done = false; !done && !readable.isEmpty(); ) {
            try {
                done = Files.exists(path, LinkOption.NOFOLLOW_LINKS) ? extend(readable) : create(readable);
            } catch (Addition.Unreadable e) {
                // An encoder cannot give back the part that it has taken, so the change starts again.
                readable.remove(e.addition);
                observer.failed(e.addition.origin(), e.reason);
            }
        }
        for (Addition addition : readable) {
            observer.done(addition.name());
        }
    }

    /** Removes the members with these names or below them. */
    public void remove(List<byte[]> names) throws IOException {
        List<byte[]> removed = new ArrayList<>();
        try (ArchiveRewrite rewrite = new ArchiveRewrite(path, budget)) {
            Catalog catalog = Catalog.of(rewrite.reader(), path);
            BitSet chosen = names.isEmpty() ? new BitSet() : catalog.select(names, path.toString(), observer);
            if (chosen.isEmpty()) {
                return;
            }
            Revision revision = new Revision(rewrite.reader(), catalog);
            for (int member = chosen.nextSetBit(0); member >= 0; member = chosen.nextSetBit(member + 1)) {
                revision.remove(member);
                removed.add(catalog.members().get(member).name());
            }
            rewrite.readBack(revision.writeTo(rewrite.stream(), level, observer));
            rewrite.commit();
        }
        for (byte[] name : removed) {
            observer.done(name);
        }
    }

    private boolean extend(List<Addition> additions) throws IOException {
        try (ArchiveRewrite rewrite = new ArchiveRewrite(path, budget)) {
            rewrite.readBack(write(rewrite.reader(), additions, rewrite.stream()));
            rewrite.commit();
        }
        return true;
    }

    /** There is no file to lock yet. Returns false if another writer has created it first. */
    private boolean create(List<Addition> additions) throws IOException {
        ByteArrayOutputStream nothing = new ByteArrayOutputStream();
        new ArchiveWriter(nothing).finish(List.of());
        try (ArchiveReader empty = ArchiveReader.open(nothing.toByteArray(), budget);
                AtomicFile file = new AtomicFile(path, false)) {
            write(empty, additions, new BufferedOutputStream(file.stream(), 1 << 16));
            file.commit(false);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    private BitSet write(ArchiveReader archive, List<Addition> additions, OutputStream out) throws IOException {
        // Only a file may replace an unnamed member; a directory that happens to be called like the archive must not.
        TreeSet<String> reserved = new TreeSet<>();
        for (Addition addition : additions) {
            String name = Names.key(addition.name());
            reserved.add(addition.entry(0).type() == MemberEntry.FILE ? Names.parent(name) : name);
        }
        Revision revision = new Revision(archive, new Catalog(archive.members(), path, reserved));
        for (Addition addition : additions) {
            revision.add(addition);
        }
        return revision.writeTo(out, level, observer);
    }
}
