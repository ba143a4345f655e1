package dev.refrain.internal.container.parity;

import dev.refrain.internal.base.coding.Crc32c;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Some bytes of an archive and the packets that protect them, as docs/format/parity.md lays them out. The bytes are one
 * range before the packets and one after; positions count from the first packet.
 *
 * @param back how far before the packets the first range starts
 * @param ahead how far after their start the second range does
 * @param closes whether the second range ends with the last byte of a trailer
 */
public record ParityGroup(int back, int headBytes, int ahead, int tailBytes, int parityShards, boolean closes) {
    public static final int PACKET_BYTES = 541;

    static final byte[] MARK = {(byte) 0xF6, 'p', (byte) 0xC3, (byte) 0x9B};
    static final int MAX_BYTES = ErasureCode.MAX_SHARDS * ErasureCode.SHARD_BYTES;

    private static final int SHARD_BYTES = ErasureCode.SHARD_BYTES;
    private static final int NUMBER_AT = 23;
    private static final int PAYLOAD_AT = 25;
    private static final int CHECKSUM_AT = PAYLOAD_AT + SHARD_BYTES;

    /** Whether a packet, and not a volume or an index, starts with this byte. */
    public static boolean startsPacket(int first) {
        return first == (MARK[0] & 0xFF);
    }

    /** Whether there is an undamaged packet at a place in an array. */
    public static boolean isPacket(byte[] bytes, int at) {
        return at + PACKET_BYTES <= bytes.length
                && Arrays.equals(bytes, at, at + MARK.length, MARK, 0, MARK.length)
                && view(bytes).getInt(at + CHECKSUM_AT) == Crc32c.of(bytes, at, CHECKSUM_AT);
    }

    /** The group of the packet at a place in an array; null if there is none, or it claims what no group has. */
    static @Nullable ParityGroup of(byte[] bytes, int at) {
        if (!isPacket(bytes, at)) {
            return null;
        }
        ByteBuffer in = view(bytes).position(at + MARK.length);
        ParityGroup group =
                new ParityGroup(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getChar(), in.get() == 1);
        boolean valid = group.headBytes >= 0
                && group.tailBytes >= (group.closes ? 1 : 0)
                && (long) group.headBytes + group.tailBytes <= MAX_BYTES
                && group.dataShards() > 0
                && group.parityShards > 0
                && group.parityShards <= ErasureCode.MAX_SHARDS
                && group.back >= group.headBytes
                && (group.tailBytes == 0 || group.ahead >= group.storedBytes());
        return valid && numberOf(bytes, at) < group.packets() ? group : null;
    }

    /** Which of its group's packets that is. */
    static int numberOf(byte[] bytes, int at) {
        return view(bytes).getChar(at + NUMBER_AT);
    }

    int dataShards() {
        return (headBytes + tailBytes + SHARD_BYTES - 1) / SHARD_BYTES;
    }

    int packets() {
        return parityShards + tableShards() + tableParityShards();
    }

    int storedBytes() {
        return packets() * PACKET_BYTES;
    }

    /** What the packets of a group's data hold, wherever they will lie: its parity, its checksums and their parity. */
    byte[] payloads(byte[] data) throws InterruptedIOException {
        byte[] table = new byte[tableShards() * SHARD_BYTES];
        ByteBuffer checksums = view(table);
        for (int shard = 0; shard < dataShards(); shard++) {
            checksums.putInt(Crc32c.of(data, shard * SHARD_BYTES, SHARD_BYTES));
        }
        return ByteBuffer.allocate(packets() * SHARD_BYTES)
                .put(new ErasureCode(dataShards(), parityShards).encode(data))
                .put(table)
                .put(new ErasureCode(tableShards(), tableParityShards()).encode(table))
                .array();
    }

    byte[] packetsOf(byte[] payloads) {
        byte[] stored = new byte[storedBytes()];
        ByteBuffer out = view(stored);
        for (int packet = 0; packet < packets(); packet++) {
            out.put(MARK).putInt(back).putInt(headBytes).putInt(ahead).putInt(tailBytes);
            out.putChar((char) parityShards).put((byte) (closes ? 1 : 0)).putChar((char) packet);
            out.put(payloads, payloadOf(packet) * SHARD_BYTES, SHARD_BYTES);
            out.putInt(Crc32c.of(stored, packet * PACKET_BYTES, CHECKSUM_AT));
        }
        return stored;
    }

    /** Mends the data from what is left of the packets. Returns the shards that were damaged, or null if it cannot. */
    @Nullable
    BitSet restore(byte[] data, byte[] stored) throws InterruptedIOException {
        byte[] payloads = new byte[packets() * SHARD_BYTES];
        BitSet lost = new BitSet();
        for (int packet = 0, at = 0; packet < packets(); packet++, at += PACKET_BYTES) {
            lost.set(payloadOf(packet), !equals(of(stored, at)) || numberOf(stored, at) != packet);
            System.arraycopy(stored, at + PAYLOAD_AT, payloads, payloadOf(packet) * SHARD_BYTES, SHARD_BYTES);
        }
        int tableEnd = parityShards + tableShards();
        byte[] table = Arrays.copyOfRange(payloads, parityShards * SHARD_BYTES, tableEnd * SHARD_BYTES);
        byte[] tableParity = Arrays.copyOfRange(payloads, tableEnd * SHARD_BYTES, payloads.length);
        if (!new ErasureCode(tableShards(), tableParityShards())
                .restore(table, lost.get(parityShards, tableEnd), tableParity, lost.get(tableEnd, packets()))) {
            return null;
        }
        BitSet damaged = damagedShards(data, table);
        boolean restored =
                new ErasureCode(dataShards(), parityShards).restore(data, damaged, payloads, lost.get(0, parityShards));
        return restored && damagedShards(data, table).isEmpty() ? damaged : null;
    }

    private BitSet damagedShards(byte[] data, byte[] table) {
        BitSet damaged = new BitSet();
        ByteBuffer checksums = view(table);
        for (int shard = 0; shard < dataShards(); shard++) {
            damaged.set(shard, checksums.getInt() != Crc32c.of(data, shard * SHARD_BYTES, SHARD_BYTES));
        }
        return damaged;
    }

    private int tableShards() {
        return (dataShards() * Integer.BYTES + SHARD_BYTES - 1) / SHARD_BYTES;
    }

    /** The checksums are few and all else depends on them, so they get far more than the data's share. */
    private int tableParityShards() {
        return 2 + tableShards() / 4 + tableShards() * Math.min(parityShards, dataShards()) / dataShards();
    }

    /** The checksums' packets are spread evenly among the others, so that one lost sector takes few of them. */
    private int payloadOf(int packet) {
        int spread = packets() - parityShards;
        int before = (int) ((long) packet * spread / packets());
        return (packet + 1L) * spread / packets() > before ? parityShards + before : packet - before;
    }

    private static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
