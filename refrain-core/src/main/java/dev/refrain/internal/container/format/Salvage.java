package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Recovers the sound volumes of a damaged archive. The index, if it survives, says exactly what is lost. Without it
 * volumes are found by their marks, and the length of one whose header is gone cannot be known.
 */
public final class Salvage {
    private final Budget budget;
    private final VolumeSink sink;
    private final List<String> faults = new ArrayList<>();

    private Salvage(Budget budget, VolumeSink sink) {
        this.budget = budget;
        this.sink = sink;
    }

    /** Gives the sink each volume that verifies, and returns a line for each fault. Leaves the source open. */
    public static List<String> recover(ByteSource source, Budget budget, VolumeSink sink) throws IOException {
        ArchiveReader reader;
        try {
            reader = new ArchiveReader(source, budget);
        } catch (RefrainException unreadable) {
            Salvage salvage = new Salvage(budget, sink);
            salvage.byMarks(source, unreadable);
            return salvage.faults;
        }
        return recover(reader, sink);
    }

    /** The same for an archive whose index has been read. */
    public static List<String> recover(ArchiveReader reader, VolumeSink sink) throws IOException {
        Salvage salvage = new Salvage(reader.budget(), sink);
        salvage.byIndex(reader);
        return salvage.faults;
    }

    private void byIndex(ArchiveReader reader) throws IOException {
        for (int index = 0; index < reader.volumeCount(); index++) {
            Volume volume;
            try {
                volume = reader.volume(index);
                Verifier.verify(volume, budget);
            } catch (CorruptArchiveException e) {
                long start = reader.volumeOffset(index);
                faults.add(loss(e, index + 1, start, reader.volumeOffset(index + 1) - start));
                continue;
            }
            sink.accept(volume);
        }
        try {
            if (faults.isEmpty()) {
                reader.verifyIndex();
            }
        } catch (CorruptArchiveException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
    }

    private void byMarks(ByteSource source, RefrainException unreadable) throws IOException {
        Survey survey = new Survey(source);
        long found = 0;
        long offset = 0;
        // Bytes may have gone from a damaged volume, so that the next begins before its header says.
        long searchFrom = 0;
        for (boolean more = true; more; ) {
            VolumeFrame frame;
            try {
                frame = survey.next();
            } catch (RefrainException e) {
                long fault = survey.position();
                more = survey.resynchronize(searchFrom);
                if (found == 0 && !more) {
                    throw unreadable;
                }
                faults.add(gap(e, fault, survey.position(), offset, more));
                continue;
            }
            if (frame == null) {
                break;
            }
            Tally.requireRoom(offset, frame.header().length());
            boolean sound = offer(source, survey.volumeStart(), frame, ++found, offset);
            searchFrom = sound ? survey.position() : survey.volumeStart() + 1;
            offset += frame.header().length();
        }
        if (faults.isEmpty()) {
            faults.add(String.valueOf(unreadable.getMessage()));
        }
    }

    private boolean offer(ByteSource source, long start, VolumeFrame frame, long number, long offset)
            throws IOException {
        Volume volume;
        try {
            volume = new StoredVolume(source, start, frame, Earlier.NONE, budget);
            Verifier.verify(volume, budget);
        } catch (CorruptArchiveException e) {
            faults.add(loss(e, number, offset, frame.header().length()));
            return false;
        }
        sink.accept(volume);
        return true;
    }

    private static String loss(CorruptArchiveException cause, long number, long offset, long length) {
        String volume = "volume " + number;
        String message = String.valueOf(cause.getMessage());
        return (message.contains(volume + " ") ? message : volume + ": " + message) + "; lost: " + length
                + " bytes of text from offset " + offset;
    }

    private static String gap(RefrainException cause, long from, long to, long offset, boolean more) {
        String skipped = to > from ? "; skipped " + (to - from) + " bytes of the file from offset " + from : "";
        return cause.getMessage()
                + skipped
                + (more
                        ? "; text may be missing at offset " + offset + ", which later offsets do not count"
                        : "; any text from offset " + offset + " on is lost");
    }
}
