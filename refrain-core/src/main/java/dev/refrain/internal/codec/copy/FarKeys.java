package dev.refrain.internal.codec.copy;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * The far keys of a stretch of text, with their addresses in rising order. A volume stores a sample of them as its
 * anchors, so that a later addition finds what it repeats without decoding anything else.
 */
public final class FarKeys {
    /** The anchors take at most one byte in so many of what they describe. */
    private static final int STORED_PER_BYTE = 256;

    private static final int ANCHOR_BYTES = 9;

    private long[] keys = {};
    private long[] addresses = {};
    private int count;

    /** How many addresses before the volume's own these keys describe too. */
    private long inherited;

    private long inheritedBytes;

    void add(long key, long address) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count + 16);
            addresses = Arrays.copyOf(addresses, keys.length);
        }
        keys[count] = key;
        addresses[count++] = address;
    }

    /** Says that the keys so far are those of earlier volumes, which store none, and take so many bytes. */
    void inherit(long span, long storedBytes) {
        inherited = span;
        inheritedBytes = storedBytes;
    }

    public void addAll(FarKeys later) {
        for (int index = 0; index < later.count; index++) {
            add(later.keys[index], later.addresses[index]);
        }
        inherited += later.inherited;
        inheritedBytes += later.inheritedBytes;
    }

    /**
     * The side part of a volume that ends at {@code end}. It has the least keys, which are the same ones in two volumes
     * of like text, and the volume's first, by which a new version that starts alike finds it at once.
     */
    public byte[] encode(long start, long end, long storedBytes) {
        long[] sorted = Arrays.copyOf(keys, count);
        Arrays.sort(sorted);
        long wanted = (storedBytes + inheritedBytes) / (STORED_PER_BYTE * ANCHOR_BYTES);
        long greatest = -1;
        for (int index = 0; index < count && wanted > 0; index++) {
            wanted -= sorted[index] == greatest ? 0 : 1;
            greatest = sorted[index];
        }
        ByteWriter out = new ByteWriter();
        out.writeVarint(inherited);
        Set<Long> written = new HashSet<>();
        long later = end;
        for (int index = count - 1; index >= 0; index--) {
            boolean isFirst = addresses[index] > start && (index == 0 || addresses[index - 1] <= start);
            if ((keys[index] <= greatest || isFirst) && written.add(keys[index])) {
                out.writeVarint(later - addresses[index]);
                out.writeInt((int) keys[index]);
                out.writeByte((int) (keys[index] >> 32));
                out.writeByte((int) (keys[index] >> 40));
                later = addresses[index];
            }
        }
        return out.toArray();
    }

    /** How many addresses before its volume's own a side part describes. */
    public static long inheritedSpan(byte[] anchors) throws CorruptArchiveException {
        return new ByteReader(anchors, "a volume's anchors").readVarint();
    }

    /** Enters the anchors of a volume that ends at {@code end}. They are only hints, which the text may prove false. */
    static void enter(byte[] anchors, long end, FarIndex index) throws CorruptArchiveException {
        ByteReader in = new ByteReader(anchors, "a volume's anchors");
        in.readVarint();
        for (long address = end; in.remaining() > 0; ) {
            address -= in.readVarint();
            long key = Integer.toUnsignedLong(in.readInt()) | (long) in.readByte() << 32 | (long) in.readByte() << 40;
            if (address <= 0) {
                return;
            }
            index.visit(key, address);
        }
    }
}
