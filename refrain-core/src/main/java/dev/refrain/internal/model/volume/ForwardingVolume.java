package dev.refrain.internal.model.volume;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Another volume, for subclasses to change in one respect. */
public abstract class ForwardingVolume implements Volume {
    private final Volume volume;

    protected ForwardingVolume(Volume volume) {
        this.volume = volume;
    }

    /** The volume, as if it came after this earlier text. */
    public static Volume after(Earlier earlier, Volume volume) {
        return new ForwardingVolume(volume) {
            @Override
            public Earlier earlier() {
                return earlier;
            }
        };
    }

    @Override
    public Header header() {
        return volume.header();
    }

    @Override
    public int partCount() {
        return volume.partCount();
    }

    @Override
    public int partLength(int index) {
        return volume.partLength(index);
    }

    @Override
    public byte[] part(int index) throws IOException {
        return volume.part(index);
    }

    @Override
    public long newlines() {
        return volume.newlines();
    }

    @Override
    public boolean endsLine() {
        return volume.endsLine();
    }

    @Override
    public int[] sideTypes() {
        return volume.sideTypes();
    }

    @Override
    public byte @Nullable [] side(int type) throws IOException {
        return volume.side(type);
    }

    @Override
    public Earlier earlier() {
        return volume.earlier();
    }
}
