package dev.refrain.internal.container.format;

import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A volume whose header has been read. Subclasses say where its parts are kept. */
abstract class FramedVolume implements Volume {
    private final VolumeFrame frame;
    private final Earlier earlier;

    FramedVolume(VolumeFrame frame, Earlier earlier) {
        this.frame = frame;
        this.earlier = earlier;
    }

    /** A part, or by the numbers that follow theirs a side part. */
    abstract byte[] load(int index) throws IOException;

    final VolumeFrame frame() {
        return frame;
    }

    @Override
    public final Header header() {
        return frame.header();
    }

    @Override
    public final int partCount() {
        return frame.partCount();
    }

    @Override
    public final int partLength(int index) {
        return frame.partLength(Objects.checkIndex(index, partCount()));
    }

    @Override
    public final byte[] part(int index) throws IOException {
        return load(Objects.checkIndex(index, partCount()));
    }

    @Override
    public final long newlines() {
        return frame.newlines();
    }

    @Override
    public final boolean endsLine() {
        return frame.endsLine();
    }

    @Override
    public final int[] sideTypes() {
        return frame.sideTypes();
    }

    @Override
    public final byte @Nullable [] side(int type) throws IOException {
        int index = frame.sidePart(type);
        return index < 0 ? null : load(index);
    }

    @Override
    public final Earlier earlier() {
        return earlier;
    }
}
