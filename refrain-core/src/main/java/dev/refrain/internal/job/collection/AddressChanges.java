package dev.refrain.internal.job.collection;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.FarKeys;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a revision does to one archive's addresses up to some volume, and so what it must do to that volume. */
final class AddressChanges {
    /** What becomes of a volume that loses none of its own text. */
    enum Effect {
        NONE,

        /** It can be copied, but reads text that has been encoded again. */
        SOURCES_RECODED,

        /** It has to be encoded again. */
        STALE
    }

    /** Addresses whose volume does not stay as it is. Their text is lost to later volumes unless a step can keep it. */
    private record Change(long end, Step.@Nullable Encode keeper) {}

    private final ArchiveReader archive;
    private final Budget budget;
    private final TreeMap<Long, Change> changes = new TreeMap<>();

    /** The format holds distances, and none to an address below this is true any more. */
    private long floor;

    /** The shared book of the last changed volume that had one. */
    private byte @Nullable [] changedBook;

    /** Whether a changed volume was too damaged to say if it has a book. */
    private boolean bookUnknown;

    AddressChanges(ArchiveReader archive) {
        this.archive = archive;
        this.budget = archive.budget();
    }

    /** Notes a volume that is dropped or encoded again. */
    void change(int volume, long start, long end) throws IOException {
        if (start < end) {
            changes.put(start, new Change(end, null));
        }
        try {
            byte[] book = bookOf(archive.volume(volume));
            changedBook = book != null ? book : changedBook;
        } catch (CorruptArchiveException e) {
            bookUnknown = true;
        }
    }

    /** Notes that a step could keep some addresses of the volume that changed last. Such calls come in order. */
    void offer(long start, Step.Encode keeper) {
        Map.Entry<Long, Change> rest = changes.lastEntry();
        long end = start + keeper.to - keeper.from;
        if (rest.getKey() < start) {
            changes.put(rest.getKey(), new Change(start, null));
        }
        changes.put(start, new Change(end, keeper));
        if (end < rest.getValue().end()) {
            changes.put(end, new Change(rest.getValue().end(), null));
        }
    }

    /** Notes that text is put in before an address. */
    void shiftFrom(long address) {
        floor = address;
    }

    /** Judges the next volume. If it can be copied, the steps that keep its sources are pinned. */
    Effect effectOn(int index) throws IOException {
        if (changes.isEmpty() && floor == 0) {
            return Effect.NONE;
        }
        Volume volume = archive.volume(index);
        List<Step.Encode> keepers = new ArrayList<>();
        long[] coded = Codecs.of(volume.header().codec()).codedSources(volume, budget);
        if (!areKept(coded, keepers)
                || !keepers.isEmpty()
                || !areKept(Codecs.sources(volume, budget), keepers)
                || tellsOfChangedText(volume)) {
            return Effect.STALE;
        }
        for (Step.Encode keeper : keepers) {
            keeper.pinned = true;
        }
        return keepers.isEmpty() ? Effect.NONE : Effect.SOURCES_RECODED;
    }

    private boolean areKept(long[] ranges, List<Step.Encode> keepers) {
        for (int range = 0; range < ranges.length; range += 2) {
            long from = ranges[range];
            if (from < floor) {
                return false;
            }
            for (Map.Entry<Long, Change> change = changes.lowerEntry(ranges[range + 1]);
                    change != null && change.getValue().end() > from;
                    change = changes.lowerEntry(change.getKey())) {
                Step.Encode keeper = change.getValue().keeper();
                if (keeper == null) {
                    return false;
                }
                keepers.add(keeper);
            }
        }
        return true;
    }

    /**
     * A volume may hold what it does not need and another's text has gone into: the spare copy of a book, or the
     * anchors of earlier volumes that had none. Nothing of a removed member may stay, not even those.
     */
    private boolean tellsOfChangedText(Volume volume) throws IOException {
        byte[] book = changedBook == null && !bookUnknown ? null : bookOf(volume);
        if (book != null && (bookUnknown || Arrays.equals(book, changedBook))) {
            bookUnknown = false;
            return true;
        }
        byte[] anchors = volume.side(SidePart.ANCHORS);
        long inherited = anchors == null ? 0 : FarKeys.inheritedSpan(anchors);
        long address = volume.earlier().end();
        List<Step.Encode> keepers = new ArrayList<>();
        return inherited > 0
                && !(areKept(new long[] {Math.max(0, address - inherited), address}, keepers) && keepers.isEmpty());
    }

    private byte @Nullable [] bookOf(Volume volume) throws IOException {
        Volume original = Codecs.of(volume.header().codec()).original(volume, budget);
        PagedVolume paged = original == null ? null : Codecs.paged(original, budget);
        return original != null && paged != null && paged.holdsBook() ? original.part(1) : null;
    }
}
