package dev.refrain.internal.model.volume;

import java.io.IOException;
import java.util.List;

/**
 * A stretch of text stored independently of all others: a header, and parts that its codec gives meaning to. Parts
 * are checksummed and loaded one by one. Thread-safe.
 */
public interface Volume {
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

    /** A part's bytes, verified against its checksum. Callers must not change them. */
    byte[] part(int index) throws IOException;

    /** A volume held in memory. */
    static Volume of(Header header, List<byte[]> parts) {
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
        };
    }
}
