package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Volume;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads volumes from a stream of one or more archives, holding one volume at a time. */
public final class StreamReader implements VolumeSequence {
    private final InputStream in;
    private final Budget budget;
    private @Nullable Tally current;
    private boolean started;
    private long volumes;

    public StreamReader(InputStream in, Budget budget) {
        this.in = new BufferedInputStream(in, 1 << 16);
        this.budget = budget;
    }

    @Override
    public @Nullable Volume next() throws IOException {
        while (true) {
            if (current == null) {
                if (!startArchive()) {
                    return null;
                }
                current = new Tally();
            }
            if (peek() != Layout.INDEX_MARK[0]) {
                return readVolume(current);
            }
            Index index = Index.read(in);
            index.requireMatch(current);
            index.members(budget);
            current = null;
        }
    }

    private boolean startArchive() throws IOException {
        if (started) {
            while (peek() == 0) {
                in.read();
            }
            if (peek() < 0) {
                return false;
            }
        }
        byte[] start = in.readNBytes(Layout.START_BYTES);
        if (started && !Layout.hasMagic(start)) {
            throw Layout.trailingBytes();
        }
        Layout.checkStart(start);
        started = true;
        return true;
    }

    private Volume readVolume(Tally tally) throws IOException {
        String name = "volume " + ++volumes;
        VolumeFrame frame = VolumeFrame.read(in, name);
        budget.requireMemory(frame.storedLength(), name);
        List<byte[]> parts = new ArrayList<>();
        for (int part = 0; part < frame.partCount(); part++) {
            Budget.checkInterrupt();
            parts.add(frame.verified(part, Frames.readExactly(in, frame.partLength(part)), in));
        }
        tally.add(frame.header(), frame.storedLength());
        return Volume.of(frame.header(), parts);
    }

    private int peek() throws IOException {
        in.mark(1);
        int next = in.read();
        in.reset();
        return next;
    }
}
