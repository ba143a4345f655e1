package dev.refrain.internal.job.collection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.container.edit.EditedCodec;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.VolumeAddresses;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides, in one pass, what becomes of each volume when an archive is rewritten. A volume is copied unless it loses
 * text or depends on text that goes. Text that is encoded again keeps its addresses where a copied volume reads them, so
 * a change stops at the volumes that depend on it directly.
 */
final class RevisionPlan {
    /** Keeping a range's addresses gives it a volume of its own, so a volume that is left in shreds keeps none. */
    private static final int FEW_RANGES = 4;

    private static final int LONG_RANGE = 1 << 18;

    // Up to so much before new text is compressed again with it, as if all had been added at once.
    private static final int FEW_STORED_BYTES = 1 << 15;
    private static final int FEW_LITERALS = 1 << 19;
    private static final int LITTLE_TEXT = 1 << 23;

    // Additions in place leave a small volume each. Below these sizes they are joined when the archive is rewritten.
    private static final int SMALL_VOLUME_BYTES = 1 << 14;
    private static final int MOST_JOINED_TEXT = 1 << 26;

    private final ArchiveReader archive;
    private final Catalog catalog;
    private final VolumeAddresses addresses;
    private final boolean purges;
    private final ArrayDeque<Insertion> insertions = new ArrayDeque<>();
    private final List<Step> steps = new ArrayList<>();
    private AddressChanges changes;

    /** Where the last step ends in the old addresses, if it could keep them; otherwise negative. */
    private long keptEnd = -1;

    /**
     * Plans a rewrite.
     *
     * @param kept the text that stays, for each volume
     * @param insertions in their order
     * @param purges whether text that edits have deleted must go too: an edited volume does not know whose that was
     */
    RevisionPlan(ArchiveReader archive, Catalog catalog, List<Ranges> kept, List<Insertion> insertions, boolean purges)
            throws IOException {
        this.archive = archive;
        this.catalog = catalog;
        this.addresses = new VolumeAddresses(archive);
        this.purges = purges;
        this.changes = new AddressChanges(archive);
        for (Insertion insertion : insertions) {
            if (!insertion.addition.isEmpty()) {
                this.insertions.add(insertion);
            }
        }
        int joinedFrom = firstOfSmallTail();
        for (int volume = 0; volume < archive.volumeCount(); volume++) {
            Budget.checkInterrupt();
            if (addresses.startsArchive(volume)) {
                changes = new AddressChanges(archive);
                keptEnd = -1;
            }
            plan(volume, kept.get(volume), volume >= joinedFrom);
        }
        insertUpTo(Long.MAX_VALUE, 0);
        pinAdjoining();
    }

    List<Step> steps() {
        return steps;
    }

    private void plan(int volume, Ranges kept, boolean joined) throws IOException {
        long start = archive.volumeOffset(volume);
        long end = archive.volumeOffset(volume + 1);
        if (start < end) {
            insertUpTo(start, addresses.start(volume));
        }
        if (kept.isWholeVolume() && !joined && (start == end || nextInsertion() >= end) && !isPurged(volume)) {
            AddressChanges.Effect effect = changes.effectOn(volume);
            if (effect != AddressChanges.Effect.STALE) {
                steps.add(new Step.Copy(volume, effect == AddressChanges.Effect.SOURCES_RECODED));
                keptEnd = -1;
                return;
            }
        }
        changes.change(volume, addresses.start(volume), addresses.end(volume));
        if (kept.length() > 0) {
            encode(volume, kept);
        }
    }

    private void encode(int volume, Ranges kept) throws IOException {
        long start = archive.volumeOffset(volume);
        long span = addresses.end(volume) - addresses.start(volume);
        // The addresses of an edited volume are those of another text, and in version 1 there are none.
        boolean addressed = span > 0
                && !EditedCodec.isEdited(archive.volume(volume).header().codec());
        for (Ranges.Range range : kept.list()) {
            for (long from = range.from(), to; from < range.to(); from = to) {
                long address = addressed ? addresses.start(volume) + from - start : addresses.end(volume);
                insertUpTo(from, address);
                to = Math.min(range.to(), nextInsertion());
                Step.Encode step = new Step.Encode(volume, from, to);
                steps.add(step);
                boolean keepable = addressed && (kept.list().size() <= FEW_RANGES || to - from >= LONG_RANGE);
                step.adjoins = keepable && address == keptEnd;
                keptEnd = keepable ? address + to - from : -1;
                if (keepable) {
                    changes.offer(address, step);
                }
            }
        }
        if (kept.length() > span) {
            steps.add(new Step.Shift());
            changes.shiftFrom(addresses.end(volume));
        }
    }

    /** Plans the insertions up to a position in the text, which has this address. */
    private void insertUpTo(long position, long address) throws IOException {
        while (!insertions.isEmpty() && nextInsertion() <= position) {
            Insertion insertion = insertions.remove();
            leadUpTo(insertion);
            steps.add(new Step.Insert(insertion));
            changes.shiftFrom(address);
            keptEnd = -1;
        }
    }

    /** Lets new text share a volume with what comes before it, where that costs little or the scheme demands it. */
    private void leadUpTo(Insertion insertion) throws IOException {
        long stored = 0;
        long literals = 0;
        long text = 0;
        for (int index = steps.size() - 1; index >= 0 && steps.get(index) instanceof Step.Copy copy; index--) {
            Volume volume = archive.volume(copy.volume());
            long length = volume.header().length();
            if (length == 0 || TextKinds.isVast(length, archive) || TextKinds.of(volume, archive) != insertion.kind) {
                return;
            }
            boolean isLast = index == steps.size() - 1;
            boolean classic = !Codecs.schemeName(volume.header().codec()).equals(Codecs.PHRASEBOOK);
            PagedVolume paged = Codecs.paged(volume, archive.budget());
            literals += paged == null ? 0 : paged.page().length();
            stored += archive.volumeBytes(copy.volume());
            text += length;
            // The FASTA encoder loses nothing by resuming a volume, but cannot resume an edited one.
            boolean gains = insertion.kind == TextKinds.GENERAL
                    || EditedCodec.isEdited(volume.header().codec());
            boolean small = gains && stored <= FEW_STORED_BYTES && literals <= FEW_LITERALS && text <= LITTLE_TEXT;
            if (classic ? !isLast : !small) {
                steps.set(index, isLast ? new Step.Resume(copy.volume(), copy.verified()) : copy);
                return;
            }
            long start = archive.volumeOffset(copy.volume());
            steps.set(index, new Step.Encode(copy.volume(), start, start + length));
        }
    }

    private long nextInsertion() {
        return insertions.isEmpty() ? Long.MAX_VALUE : catalog.start(insertions.element().after);
    }

    private boolean isPurged(int volume) throws IOException {
        return purges && EditedCodec.holdsDeletedText(archive.volume(volume), archive.budget());
    }

    /** A run of adjoining steps shares one encoder, so if one of them keeps its addresses, those before it do too. */
    private void pinAdjoining() {
        for (int index = steps.size() - 1; index > 0; index--) {
            if (steps.get(index) instanceof Step.Encode step && step.pinned && step.adjoins) {
                if (steps.get(index - 1) instanceof Step.Encode before) {
                    before.pinned = true;
                } else {
                    step.adjoins = false;
                }
            }
        }
    }

    private int firstOfSmallTail() throws IOException {
        int count = archive.volumeCount();
        int first = count;
        while (first > 1
                && !addresses.startsArchive(first - 1)
                && archive.volumeBytes(first - 1) < SMALL_VOLUME_BYTES
                && archive.length() - archive.volumeOffset(first - 1) <= MOST_JOINED_TEXT
                && archive.volumeStart(first - 1) > archive.volumeStart(first - 2) + archive.volumeBytes(first - 2)) {
            first--;
        }
        return count - first > 1 ? first : count;
    }
}
