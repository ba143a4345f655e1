package dev.refrain.internal.job.collection;

import dev.refrain.RefrainException;
import dev.refrain.Unpacker;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.edit.ArchiveEditor;
import dev.refrain.internal.container.edit.Edit;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.volume.Encoding;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Changes the collection in a file. Each call is one atomic change, made in turn with other writers. */
public final class CollectionFile {
    private final Path path;
    private final Encoding encoding;
    private final OptionalInt parity;
    private final Budget budget;
    private final Observer observer;

    /** Without a {@code parity}, in percent, the archive keeps its share of recovery data. */
    public CollectionFile(Path path, Encoding encoding, OptionalInt parity, Budget budget, Observer observer) {
        this.path = path;
        this.encoding = encoding;
        this.parity = parity;
        this.budget = budget;
        this.observer = observer;
    }

    /**
     * Takes members of distinct names, and creates the archive if there is none. With no members it does nothing.
     *
     * @param directories the entries of directories that they are in
     * @param appending whether their texts go after those of their namesakes, rather than replacing them
     */
    public void add(List<Addition> additions, List<MemberEntry> directories, boolean appending) throws IOException {
        List<Addition> readable = new ArrayList<>(additions);
        // An encoder cannot give back the part that it has taken, so after a bad file the change starts again.
        while (!readable.isEmpty()) {
            try {
                tryToAdd(readable, directories, appending);
                return;
            } catch (Addition.Unreadable e) {
                readable.remove(e.addition);
                observer.failed(e.addition.origin(), e.reason);
            } catch (FileAlreadyExistsException e) {
                // A program that takes no lock has created the archive meanwhile.
                if (!readable.get(0).isRepeatable()) {
                    throw new RefrainException("another program created it meanwhile, so nothing was added");
                }
            }
        }
    }

    /** Removes the members with these names or below them. */
    public void remove(List<byte[]> names) throws IOException {
        Catalog catalog;
        BitSet chosen;
        try (ArchiveRewrite rewrite = awaitTurn()) {
            catalog = Catalog.of(rewrite.reader(), path);
            chosen = catalog.select(names, path.toString(), observer);
            if (chosen.isEmpty()) {
                return;
            }
            Revision revision = new Revision(rewrite.reader(), catalog);
            for (int member = chosen.nextSetBit(0); member >= 0; member = chosen.nextSetBit(member + 1)) {
                revision.remove(member);
            }
            revision.commit(rewrite, encoding, observer);
        }
        for (int member = chosen.nextSetBit(0); member >= 0; member = chosen.nextSetBit(member + 1)) {
            observer.done(Names.decode(catalog.members().get(member).name()));
        }
    }

    /** Gives a member, or a directory with all below it, a name that is free. */
    public void rename(byte[] from, byte[] to) throws IOException {
        Renaming renaming;
        try (ArchiveRewrite rewrite = awaitTurn()) {
            Catalog catalog = Catalog.of(rewrite.reader(), path);
            renaming = new Renaming(catalog, from, to);
            Revision revision = new Revision(rewrite.reader(), catalog);
            renaming.applyTo(revision);
            revision.commit(rewrite, encoding, observer);
        }
        for (byte[] name : renaming.newNames()) {
            observer.done(Names.decode(name));
        }
    }

    /** Edits the member of a name; with null, the only one. */
    public void edit(byte @Nullable [] name, List<Edit> edits) throws IOException {
        try (ArchiveRewrite rewrite = awaitTurn()) {
            List<MemberEntry> members = rewrite.reader().members();
            if (name == null && members.size() != 1) {
                throw new RefrainException("the archive has " + members.size() + " members; name the one to edit");
            }
            int member = name == null ? 0 : Catalog.of(members, path).find(name);
            ArchiveEditor.of(rewrite.reader(), members, member, edits).commit(rewrite);
        }
    }

    private ArchiveRewrite awaitTurn() throws IOException {
        ArchiveRewrite rewrite = new ArchiveRewrite(path, budget);
        rewrite.protect(parity.orElse(rewrite.reader().parity()));
        return rewrite;
    }

    private void tryToAdd(List<Addition> additions, List<MemberEntry> directories, boolean appending)
            throws IOException {
        Audience audience = new Audience();
        // Only a file may replace an unnamed member; a directory that happens to be called like the archive must not.
        TreeSet<String> reserved = new TreeSet<>();
        for (Addition addition : additions) {
            String name = Names.key(addition.name());
            reserved.add(addition.entry().type() == MemberEntry.FILE ? Names.parent(name) : name);
            audience.include(addition.entry());
        }
        for (MemberEntry directory : directories) {
            audience.include(directory);
        }
        Catalog catalog;
        Exposure exposure;
        try (ArchiveRewrite rewrite = ArchiveRewrite.creating(path, !audience.isEveryone(), budget)) {
            rewrite.protect(parity.orElse(rewrite.reader().parity()));
            catalog = new Catalog(rewrite.reader().members(), path, reserved);
            Revision revision = new Revision(rewrite.reader(), catalog);
            for (MemberEntry directory : directories) {
                revision.directories().put(directory);
            }
            for (Addition addition : additions) {
                if (appending) {
                    revision.append(addition);
                } else {
                    revision.add(addition);
                }
            }
            exposure = limitTo(audience, rewrite);
            revision.commit(rewrite, encoding, observer);
        }
        report(additions, catalog, exposure);
    }

    /** What adding private files has meant for an archive's permissions. */
    private enum Exposure {
        NONE,
        ENDED,
        LASTING
    }

    private static Exposure limitTo(Audience audience, ArchiveRewrite rewrite) throws IOException {
        Path file = rewrite.file();
        if (audience.isEveryone() || !Modes.isUnix(file)) {
            return Exposure.NONE;
        }
        if (rewrite.isCreating()) {
            rewrite.setPermissions(Modes.permissions(audience.admitsGroupOf(file) ? 0640 : 0600));
            return Exposure.NONE;
        }
        Set<PosixFilePermission> allowed = audience.limit(file);
        if (allowed.equals(Files.getPosixFilePermissions(file))) {
            return Exposure.NONE;
        }
        return rewrite.setPermissions(allowed) ? Exposure.ENDED : Exposure.LASTING;
    }

    private void report(List<Addition> additions, Catalog before, Exposure exposure) {
        for (Addition addition : additions) {
            String name = Names.decode(addition.name());
            observer.done(name);
            Unpacker format = addition.leftPacked();
            if (format != null && !holdsContents(before, addition, format)) {
                observer.storedPacked(name, format);
            }
        }
        if (exposure != Exposure.NONE) {
            observer.privateFileAdded(exposure == Exposure.ENDED);
        }
    }

    /** A packed file that joins its own contents is there on purpose, and hides nothing from a search. */
    private static boolean holdsContents(Catalog catalog, Addition packed, Unpacker format) {
        byte[] name = Unpacking.unpackedName(format, packed.name());
        return name.length != packed.name().length && !catalog.named(name).isEmpty();
    }
}
