package dev.refrain.internal.container.edit;

import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A volume whose parts are other volumes', read only when they are asked for. */
final class BorrowedVolume implements Volume {
    private final Header header;
    private final List<Volume> lenders = new ArrayList<>();
    private final Ints indexes = new Ints();
    private final LineCounts lines;
    private final @Nullable Volume predecessor;

    /** It takes the place of {@code predecessor}, if there is one, and those of its side parts that survive edits. */
    BorrowedVolume(Header header, LineCounts lines, @Nullable Volume predecessor) {
        this.header = header;
        this.lines = lines;
        this.predecessor = predecessor;
    }

    /** Adds parts. Call it only before the volume is shared. */
    void borrow(Volume lender, int first, int count) {
        for (int i = 0; i < count; i++) {
            lenders.add(lender);
            indexes.add(first + i);
        }
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public Earlier earlier() {
        return predecessor == null ? Earlier.NONE : predecessor.earlier();
    }

    @Override
    public long newlines() {
        return lines.newlines();
    }

    @Override
    public boolean endsLine() {
        return lines.endsLine();
    }

    @Override
    public int[] sideTypes() {
        int[] types = predecessor == null ? new int[0] : predecessor.sideTypes().clone();
        int count = 0;
        for (int type : types) {
            if (SidePart.survivesEdits(type)) {
                types[count++] = type;
            }
        }
        return Arrays.copyOf(types, count);
    }

    @Override
    public byte @Nullable [] side(int type) throws IOException {
        return predecessor != null && SidePart.survivesEdits(type) ? predecessor.side(type) : null;
    }

    @Override
    public int partCount() {
        return lenders.size();
    }

    @Override
    public int partLength(int index) {
        return lenders.get(index).partLength(indexes.get(index));
    }

    @Override
    public byte[] part(int index) throws IOException {
        return lenders.get(index).part(indexes.get(index));
    }
}
