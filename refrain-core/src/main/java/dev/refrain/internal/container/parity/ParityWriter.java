package dev.refrain.internal.container.parity;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Makes the recovery data of an archive that is being written. It sees every byte, and gives the packets that are to go
 * after each volume and before the index. For one thread.
 */
public final class ParityWriter {
    private static final int MAX_GROUP_BYTES = ParityGroup.MAX_BYTES / 2;

    /** A sector of 4 KB touches nine shards or packets. Even a small group survives that, if its archive's share does. */
    private static final int SECTOR_SHARDS = 10;

    /** A group whose payloads are made, and which waits for a place between two volumes. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    private record Waiting(long start, ParityGroup group, byte[] payloads) {}

    private final int percent;
    private final int groupBytes;
    private final List<Waiting> waiting = new ArrayList<>();
    private byte[] bytes = {};
    private int size;

    /** Where in the archive the bytes start. */
    private long start;

    /** Protects what is written from {@code start} on. */
    public ParityWriter(int percent, long start, Budget budget) {
        this.percent = percent;
        this.start = start;
        this.groupBytes = (int) Math.min(MAX_GROUP_BYTES, budget.planned(Budget.Share.SPOOL));
    }

    /** Takes the bytes that follow. */
    public void add(byte[] source) throws IOException {
        for (int done = 0, count; done < source.length; done += count) {
            // Half is held back, so that no group comes out small.
            if (size == 2 * groupBytes) {
                closeGroup(groupBytes);
            }
            count = Math.min(source.length - done, 2 * groupBytes - size);
            if (size + count > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.min(2 * groupBytes, 2 * (size + count)));
            }
            System.arraycopy(source, done, bytes, size, count);
            size += count;
        }
    }

    /** What is to be written after the volume that has just ended: mostly nothing. */
    public List<byte[]> afterVolume() throws IOException {
        if (size < groupBytes && waiting.isEmpty()) {
            return List.of();
        }
        closeGroup(size);
        List<byte[]> packets = new ArrayList<>();
        start = placeWaiting(start, packets);
        return packets;
    }

    /** The bytes that {@link #beforeIndex} gives for an index of this length. */
    public long bytesBeforeIndex(int indexBytes) {
        long total = 0;
        for (ParityGroup group : lastGroups(indexBytes)) {
            total += group.storedBytes();
        }
        return total;
    }

    /** What is to be written before an index, which it protects too. It must follow {@link #afterVolume}. */
    public List<byte[]> beforeIndex(byte[] index) throws IOException {
        List<byte[]> packets = new ArrayList<>();
        long ahead = bytesBeforeIndex(index.length);
        int done = 0;
        for (ParityGroup sized : lastGroups(index.length)) {
            byte[] data = new byte[sized.dataShards() * ErasureCode.SHARD_BYTES];
            System.arraycopy(bytes, 0, data, 0, sized.headBytes());
            System.arraycopy(index, done, data, sized.headBytes(), sized.tailBytes());
            ParityGroup group = new ParityGroup(
                    sized.headBytes(),
                    sized.headBytes(),
                    Math.toIntExact(ahead + done),
                    sized.tailBytes(),
                    sized.parityShards(),
                    done + sized.tailBytes() == index.length);
            packets.add(group.packetsOf(group.payloads(data)));
            ahead -= group.storedBytes();
            done += group.tailBytes();
        }
        return packets;
    }

    private List<ParityGroup> lastGroups(int indexBytes) {
        List<ParityGroup> groups = new ArrayList<>();
        for (int left = indexBytes, head = size; left > 0; head = 0) {
            int tail = Math.min(left, 2 * groupBytes - head);
            groups.add(sized(head, tail));
            left -= tail;
        }
        return groups;
    }

    private ParityGroup sized(int headBytes, int tailBytes) {
        long own = shareOf(headBytes + tailBytes);
        long least = Math.min(SECTOR_SHARDS, shareOf(start + size + tailBytes));
        return new ParityGroup(0, headBytes, 0, tailBytes, (int) Math.max(own, least), false);
    }

    private long shareOf(long protectedBytes) {
        long shards = (protectedBytes + ErasureCode.SHARD_BYTES - 1) / ErasureCode.SHARD_BYTES;
        return (shards * percent + 99) / 100;
    }

    private void closeGroup(int count) throws IOException {
        ParityGroup group = sized(count, 0);
        byte[] data = new byte[group.dataShards() * ErasureCode.SHARD_BYTES];
        System.arraycopy(bytes, 0, data, 0, count);
        waiting.add(new Waiting(start, group, group.payloads(data)));
        size -= count;
        System.arraycopy(bytes, count, bytes, 0, size);
        start += count;
    }

    /** Returns where the packets end. */
    private long placeWaiting(long position, List<byte[]> packets) throws LimitExceededException {
        for (Waiting next : waiting) {
            if (position - next.start() > Integer.MAX_VALUE) {
                throw new LimitExceededException("a volume and its recovery data would take more than 2 GiB");
            }
            ParityGroup group = new ParityGroup(
                    (int) (position - next.start()),
                    next.group().headBytes(),
                    0,
                    0,
                    next.group().parityShards(),
                    false);
            packets.add(group.packetsOf(next.payloads()));
            position += group.storedBytes();
        }
        waiting.clear();
        return position;
    }
}
