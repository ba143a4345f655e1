package dev.refrain.internal.container.edit;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.container.edit.PieceList.Piece;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets an encoder go on with an edited volume: it resumes the first wrapped volume, and this sink puts the longer one
 * back under the same edits, with one more piece for what it gained. Later volumes pass through.
 */
public final class EditedTail implements VolumeSink {
    private final Volume edited;
    private final PieceList list;
    private final VolumeSink sink;
    private boolean replaced;

    /** The edited volume must have a {@link #base}. */
    public EditedTail(Volume edited, Budget budget, VolumeSink sink) throws IOException {
        this.edited = edited;
        this.list = PieceList.of(edited, budget);
        this.sink = sink;
    }

    /** The first volume that an edited one wraps, if it wraps any; any other volume itself. */
    public static @Nullable Volume base(Volume volume, Budget budget) throws IOException {
        List<Volume> wrapped = PieceList.of(volume, budget).volumes;
        return wrapped.isEmpty() ? null : wrapped.get(0);
    }

    @Override
    public void accept(Volume volume) throws IOException {
        sink.accept(replaced ? volume : rewrap(volume));
        replaced = true;
    }

    private Volume rewrap(Volume longer) throws IOException {
        Volume.Header base = list.volumes.get(0).header();
        long gained = longer.header().length() - base.length();
        if (gained == 0) {
            return edited;
        }
        List<Volume> volumes = new ArrayList<>(list.volumes);
        volumes.set(0, longer);
        List<Piece> pieces = new ArrayList<>(list.pieces);
        Piece last = pieces.get(pieces.size() - 1);
        if (last.source() == 1 && last.from() + last.length() == base.length()) {
            pieces.set(pieces.size() - 1, new Piece(1, last.from(), last.length() + gained));
        } else {
            pieces.add(new Piece(1, base.length(), gained));
        }
        // CRCs are linear, so this swaps the base's share of the longer checksum for the edited text's.
        int difference = edited.header().checksum() ^ base.checksum();
        int checksum = Crc32c.combine(difference, longer.header().checksum(), gained);
        return new PieceList(volumes, list.loose, pieces).toVolume(checksum);
    }
}
