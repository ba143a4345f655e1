package dev.refrain.internal.job.collection;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.internal.container.edit.EditedCodec;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.volume.Encoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The next version of a collection: which members stay, and which text comes where. */
final class Revision {
    /** Up to this much text, new members go on from the last volume of their kind wherever that is. */
    private static final int MOST_REARRANGED_TEXT = 1 << 26;

    private final ArchiveReader archive;
    private final Catalog catalog;
    private final List<MemberEntry> old;
    private final Directories directories;
    private final BitSet kept = new BitSet();
    private final Map<Integer, List<Addition>> newByKind = new TreeMap<>();
    private final List<Insertion> insertions = new ArrayList<>();
    private final int ownKind;

    /** Whether text that edits have deleted is to go, since it may have been that of a member that goes. */
    private boolean purges;

    Revision(ArchiveReader archive, Catalog catalog) throws IOException {
        this.archive = archive;
        this.catalog = catalog;
        this.old = new ArrayList<>(catalog.members());
        this.directories = new Directories(old);
        kept.set(0, old.size());
        int kind;
        try {
            kind = TextKinds.ofArchive(archive);
        } catch (CorruptArchiveException e) {
            // Unless the damaged volume goes, copying it fails.
            kind = TextKinds.GENERAL;
        }
        ownKind = kind;
    }

    Directories directories() {
        return directories;
    }

    void remove(int member) {
        kept.clear(member);
        purges = true;
    }

    void rename(int member, byte[] name) {
        old.set(member, old.get(member).withName(name));
    }

    /** Replaces any member of the same name; one with the same text stays where it is, and takes the mode and time. */
    void add(Addition addition) throws IOException {
        List<Integer> namesakes = catalog.named(addition.name());
        for (int member : namesakes) {
            remove(member);
        }
        if (namesakes.size() == 1) {
            int member = namesakes.get(0);
            if (addition.hasText(archive.text().slice(catalog.start(member), catalog.start(member + 1)))) {
                kept.set(member);
                old.set(member, addition.entry().withLength(old.get(member).length()));
                return;
            }
        }
        List<Addition> ofKind = newByKind.get(kindOf(addition));
        if (ofKind == null) {
            ofKind = new ArrayList<>();
            newByKind.put(kindOf(addition), ofKind);
        }
        ofKind.add(addition);
    }

    /** Puts a file's text after that of its namesake, which keeps its mode and is dated now. Anything else is added. */
    void append(Addition addition) throws IOException {
        List<Integer> namesakes = catalog.named(addition.name());
        if (namesakes.isEmpty()) {
            add(addition);
            return;
        }
        int member = namesakes.get(namesakes.size() - 1);
        MemberEntry entry = old.get(member);
        if (entry.type() != MemberEntry.FILE || addition.entry().type() != MemberEntry.FILE) {
            throw new Addition.Unreadable(
                    addition, new RefrainException("not appended, since both it and the member must be regular files"));
        }
        if (!addition.isEmpty()) {
            old.set(member, entry.withTime(System.currentTimeMillis() / 1000));
            int kind = entry.length() == 0
                    ? kindOf(addition)
                    : TextKinds.of(archive.volume(volumeAt(catalog.start(member + 1) - 1)), archive);
            insertions.add(new Insertion(addition, member + 1, true, kind));
        }
    }

    /** Writes the next version, reads back what could have been lost, and makes it the archive's. */
    void commit(ArchiveRewrite rewrite, Encoding encoding, Observer observer) throws IOException {
        boolean large = rewrite.isLarge();
        placeNewMembers(!large && archive.length() <= MOST_REARRANGED_TEXT);
        Collections.sort(insertions);
        List<Step> steps = new ArrayList<>();
        List<Ranges> keptText = List.of();
        ArchiveWriter writer;
        if (onlyExtends() && rewrite.canExtend()) {
            for (Insertion insertion : insertions) {
                if (!insertion.addition.isEmpty()) {
                    steps.add(new Step.Insert(insertion));
                }
            }
            writer = rewrite.extend();
        } else {
            keptText = Ranges.of(archive, catalog, kept);
            steps = new RevisionPlan(archive, catalog, keptText, insertions, purges).steps();
            writer = rewrite.rewrite(ownKind == TextKinds.GENERAL ? Codecs.DEFAULT : ownKind);
        }
        BitSet toVerify;
        try (VolumeOutput output = new VolumeOutput(archive, writer, encoding, observer)) {
            toVerify = output.write(steps, keptText);
        }
        observer.textEnded();
        rewrite.finish(directories.listedWith(members()));
        rewrite.readBack(toVerify);
        rewrite.commit();
    }

    private int kindOf(Addition addition) {
        return ownKind == TextKinds.GENERAL && addition.isFasta() ? TextKinds.FASTA : ownKind;
    }

    /** New members follow the last volume of their kind, so that small ones share it however the kinds are mixed. */
    private void placeNewMembers(boolean anywhere) throws IOException {
        int first = anywhere ? 0 : Math.max(0, archive.volumeCount() - 1);
        for (int volume = archive.volumeCount() - 1; volume >= first && !newByKind.isEmpty(); volume--) {
            long end = archive.volumeOffset(volume + 1);
            int before = catalog.countEndingBy(end);
            try {
                if (catalog.start(before) == end) {
                    place(TextKinds.of(archive.volume(volume), archive), before);
                }
            } catch (CorruptArchiveException e) {
                // It is of no kind.
            }
        }
        for (int kind : List.copyOf(newByKind.keySet())) {
            place(kind, old.size());
        }
    }

    private void place(int kind, int after) {
        for (Addition addition : newByKind.getOrDefault(kind, List.of())) {
            insertions.add(new Insertion(addition, after, false, kind));
        }
        newByKind.remove(kind);
    }

    /** Whether all that the file holds may stay in it, and all new text comes after the old. */
    private boolean onlyExtends() throws IOException {
        for (Insertion insertion : insertions) {
            if (!insertion.addition.isEmpty()
                    && (catalog.start(insertion.after) < archive.length()
                            || TextKinds.scheme(insertion.kind) != null)) {
                return false;
            }
        }
        if (kept.cardinality() < old.size()) {
            return false;
        }
        for (int volume = 0; purges && volume < archive.volumeCount(); volume++) {
            if (EditedCodec.holdsDeletedText(archive.volume(volume), archive.budget())) {
                return false;
            }
        }
        return true;
    }

    private List<MemberEntry> members() {
        List<MemberEntry> members = new ArrayList<>();
        int next = 0;
        for (int after = 0; after <= old.size(); after++) {
            if (after > 0 && kept.get(after - 1)) {
                members.add(old.get(after - 1));
            }
            for (; next < insertions.size() && insertions.get(next).after == after; next++) {
                Insertion insertion = insertions.get(next);
                MemberEntry entry =
                        insertion.continues ? members.remove(members.size() - 1) : insertion.addition.entry();
                members.add(entry.withLength(entry.length() + insertion.length));
            }
        }
        return members;
    }

    private int volumeAt(long position) {
        int volume = archive.volumeCount() - 1;
        while (archive.volumeOffset(volume) > position) {
            volume--;
        }
        return volume;
    }
}
