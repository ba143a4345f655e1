package dev.refrain.internal.container.edit;

import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A volume whose parts are other volumes', read only when they are asked for. */
final class BorrowedVolume implements Volume {
    private final Header header;
    private final List<Volume> lenders = new ArrayList<>();
    private final Ints indexes = new Ints();

    private final Earlier earlier;

    BorrowedVolume(Header header, Earlier earlier) {
        this.header = header;
        this.earlier = earlier;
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
        return earlier;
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
