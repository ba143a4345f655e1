package dev.refrain.internal.job.report;

import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.codec.record.RecordKind;
import dev.refrain.internal.codec.record.ShapeCounter;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;

/** Counts the shapes of all of an archive's lines. */
public final class ShapeCensus {
    private ShapeCensus() {}

    /** A page of whole records lists its shapes, and is not decoded. Any other text is read once. */
    public static ShapeCounter of(ArchiveReader archive) throws IOException {
        ShapeCounter counter = new ShapeCounter(archive.text(), archive.budget());
        for (int index = 0; index < archive.volumeCount(); index++) {
            Volume volume = archive.volume(index);
            PagedVolume paged = Codecs.paged(volume, archive.budget());
            boolean isCounted = paged != null
                    && paged.isOnlyPage()
                    && paged.page().kind() instanceof RecordKind
                    && volume.endsLine()
                    && counter.addPage(paged.page().parts());
            if (!isCounted) {
                Codecs.decode(volume, counter, archive.budget());
            }
        }
        counter.flush();
        return counter;
    }
}
