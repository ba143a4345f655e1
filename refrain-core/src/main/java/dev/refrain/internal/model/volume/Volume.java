package dev.refrain.internal.model.volume;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of text as an archive stores it: a header, parts that its codec gives meaning to, and side parts that
 * summarise it. All are checksummed and loaded one by one. It may copy from {@link #earlier} text. Thread-safe.
 */
public interface Volume {
    /** The number of newlines of a volume that does not record it. */
    long UNCOUNTED = -1;

    /**
     * What is known of a volume without reading its parts.
     *
     * @param codec how the parts are to be read
     * @param length the bytes of text
     * @param checksum the CRC-32C of the text
     * @param size the scheme's own measure: factors, rules, phrases or copies
     */
    record Header(int codec, long length, int checksum, long size) {}

    Header header();

    int partCount();

    int partLength(int index);

    /** The bytes of all parts together. */
    default long partBytes() {
        long total = 0;
        for (int part = 0; part < partCount(); part++) {
            total += partLength(part);
        }
        return total;
    }

    /** A part's bytes, verified against its checksum. Callers must not change them. */
    byte[] part(int index) throws IOException;

    /** The newlines in the text, or {@link #UNCOUNTED}. */
    default long newlines() {
        return UNCOUNTED;
    }

    /** Whether the text is known to end with a newline. It is known wherever the newlines are counted. */
    default boolean endsLine() {
        return false;
    }

    /** The {@link SidePart} types that the volume has, rising. */
    default int[] sideTypes() {
        return new int[0];
    }

    /** A side part's bytes, verified against its checksum; null if the volume has none of that type. */
    default byte @Nullable [] side(int type) throws IOException {
        return null;
    }

    /** What the archive stores before this volume, whose own address is therefore {@link Earlier#end}. */
    default Earlier earlier() {
        return Earlier.NONE;
    }

    /** A volume held in memory, without summaries. */
    static Volume of(Header header, List<byte[]> parts) {
        return of(header, parts, UNCOUNTED, false, Map.of());
    }

    /** A volume held in memory, with side parts by their types. */
    static Volume of(
            Header header, List<byte[]> parts, long newlines, boolean endsLine, Map<Integer, byte[]> sideParts) {
        SortedMap<Integer, byte[]> sides = new TreeMap<>(sideParts);
        return new Volume() {
            @Override
            public Header header() {
                return header;
            }

            @Override
            public int partCount() {
                return parts.size();
            }

            @Override
            public int partLength(int index) {
                return parts.get(index).length;
            }

            @Override
            public byte[] part(int index) {
                return parts.get(index);
            }

            @Override
            public long newlines() {
                return newlines;
            }

            @Override
            public boolean endsLine() {
                return endsLine;
            }

            @Override
            public int[] sideTypes() {
                int[] types = new int[sides.size()];
                int count = 0;
                for (int type : sides.keySet()) {
                    types[count++] = type;
                }
                return types;
            }

            @Override
            public byte @Nullable [] side(int type) {
                return sides.get(type);
            }
        };
    }
}
