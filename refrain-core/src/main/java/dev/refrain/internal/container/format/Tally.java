package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Grammar;
import java.util.ArrayList;
import java.util.List;

/** What the index must say of the volumes that have gone by. */
final class Tally {
    private final List<Placement> placements = new ArrayList<>();
    private int checksum;
    private int checksumBeforeLast;

    Tally() {}

    /** Goes on from an index. */
    Tally(Index index) {
        placements.addAll(index.placements());
        checksum = index.checksum();
    }

    static void requireRoom(long length, long more) throws LimitExceededException {
        if (more > Grammar.MAX_LENGTH - length) {
            throw new LimitExceededException("the text would be longer than the limit of 2^62 bytes");
        }
    }

    /** Takes the volume whose header was read at {@code start}, if that can be the next. */
    Placement add(VolumeFrame frame, long start) throws RefrainException {
        requireRoom(length(), frame.header().length());
        Placement placement = frame.placement(start, length());
        if (placement.offset() != length() || placement.address() < last().addressEnd()) {
            throw new CorruptArchiveException(frame.name() + " is not the one that the index lists in its place");
        }
        placements.add(placement);
        checksumBeforeLast = checksum;
        checksum = Crc32c.combine(checksum, frame.header().checksum(), placement.length());
        return placement;
    }

    /** Takes back the volume that was just added. */
    void dropLast() {
        placements.remove(placements.size() - 1);
        checksum = checksumBeforeLast;
    }

    List<Placement> placements() {
        return placements;
    }

    Placement last() {
        return placements.isEmpty() ? Placement.ORIGIN : placements.get(placements.size() - 1);
    }

    long length() {
        return last().textEnd();
    }

    int checksum() {
        return checksum;
    }
}
