package dev.refrain.internal.job.report;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Says how an archive stores its text, and what its bytes are spent on. */
public final class StorageReport {
    private StorageReport() {}

    /** The bytes of text that each kind of volume holds, in the order in which the kinds first come. */
    public static Map<String, Long> textByKind(ArchiveReader archive) throws IOException {
        Map<String, Long> kinds = new LinkedHashMap<>();
        for (int index = 0; index < archive.volumeCount(); index++) {
            Volume.Header header = archive.volume(index).header();
            add(kinds, Codecs.kindName(header.codec()), header.length());
        }
        return kinds;
    }

    /** All the bytes of the file, by their use. */
    public static Map<String, Long> bytesByUse(ArchiveReader archive) throws IOException {
        Map<String, Long> uses = new LinkedHashMap<>();
        for (int index = 0; index < archive.volumeCount(); index++) {
            Budget.checkInterrupt();
            Volume volume = archive.volume(index);
            int codec = volume.header().codec();
            Codecs.of(codec).account(volume, Codecs.kindName(codec), uses, archive.budget());
            for (int type : volume.sideTypes()) {
                add(uses, SidePart.name(type), Objects.requireNonNull(volume.side(type)).length);
            }
        }
        long rest = archive.archiveBytes();
        for (long bytes : uses.values()) {
            rest -= bytes;
        }
        add(uses, archive.parity() == 0 ? "headers and index" : "headers, index and recovery data", rest);
        return uses;
    }

    private static void add(Map<String, Long> totals, String name, long bytes) {
        totals.put(name, totals.getOrDefault(name, 0L) + bytes);
    }
}
