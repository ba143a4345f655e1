package dev.refrain.internal.container.parity;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Mends a file in place from the recovery data in it, and then mends that. For one thread. */
public final class ParityRepair {
    /** What the container knows of the last byte of a trailer, which changes after its recovery data is made. */
    public interface Endings {
        /** The value that is protected. */
        byte asProtected();

        /** The value that the byte at a position should have. {@code found} may be damaged if it is {@code suspect}. */
        byte restore(long position, byte found, boolean suspect) throws IOException;
    }

    private static final int SEARCH_BYTES = 1 << 20;

    /** Even at 100%, what is left of a file cannot restore one this many times as long. */
    private static final int MOST_GROWTH = 8;

    private final MendedFile file;
    private final Endings endings;
    private final Budget budget;
    private final TreeMap<Long, ParityGroup> groups = new TreeMap<>();
    private final List<Long> unrestored = new ArrayList<>();
    private final TreeMap<Long, Boolean> suspectEndings = new TreeMap<>();
    private final Map<Long, Byte> foundEndings = new HashMap<>();
    private boolean anyPacket;

    public ParityRepair(MendedFile file, Endings endings, Budget budget) {
        this.file = file;
        this.endings = endings;
        this.budget = budget;
    }

    /** Mends what it can, and returns whether the file has any recovery data. */
    public boolean run() throws IOException {
        findGroups();
        for (Map.Entry<Long, ParityGroup> entry : groups.entrySet()) {
            repair(entry.getKey(), entry.getValue());
        }
        // Which ending is right depends on what follows it, so these come last.
        for (Map.Entry<Long, Boolean> ending : suspectEndings.entrySet()) {
            long position = ending.getKey();
            byte found = Objects.requireNonNull(foundEndings.get(position));
            file.write(position, new byte[] {endings.restore(position, found, ending.getValue())}, 0, 1);
        }
        remakeUnrestored();
        return anyPacket;
    }

    /**
     * Makes anew the packets that could not restore their groups, in case it was they that were damaged. Call it again
     * if the data is then mended in another way.
     */
    public void remakeUnrestored() throws IOException {
        for (long at : unrestored) {
            ParityGroup group = Objects.requireNonNull(groups.get(at));
            writePackets(at, group, readData(at, group));
        }
    }

    private void findGroups() throws IOException {
        long size = file.size();
        for (long start = 0; start < size; start += SEARCH_BYTES) {
            Budget.checkInterrupt();
            byte[] block = file.read(start, (int) Math.min(SEARCH_BYTES + ParityGroup.PACKET_BYTES, size - start));
            for (int at = 0; at < Math.min(SEARCH_BYTES, block.length); at++) {
                ParityGroup group = block[at] == ParityGroup.MARK[0] ? ParityGroup.of(block, at) : null;
                if (group != null) {
                    anyPacket = true;
                    admit(start + at - (long) ParityGroup.numberOf(block, at) * ParityGroup.PACKET_BYTES, group, size);
                }
            }
        }
        // The packets of a stored archive lie inside the data of the outer one, which protects them as it does the
        // rest.
        TreeMap<Long, Long> covered = new TreeMap<>();
        for (Map.Entry<Long, ParityGroup> entry : groups.entrySet()) {
            long head = entry.getKey() - entry.getValue().back();
            covered.put(
                    head,
                    Math.max(
                            covered.getOrDefault(head, head),
                            head + entry.getValue().headBytes()));
        }
        long coveredTo = 0;
        for (Map.Entry<Long, Long> range : covered.entrySet()) {
            groups.subMap(Math.max(range.getKey(), coveredTo), Math.max(range.getValue(), coveredTo))
                    .clear();
            coveredTo = Math.max(coveredTo, range.getValue());
        }
    }

    /** A group may reach past the end of a file that was cut short, but not by more than it could restore. */
    private void admit(long at, ParityGroup group, long size) {
        long end = at + Math.max(group.storedBytes(), (long) group.ahead() + group.tailBytes());
        Map.Entry<Long, ParityGroup> before = groups.lowerEntry(at + group.storedBytes());
        boolean overlaps = before != null && before.getKey() + before.getValue().storedBytes() > at;
        if (at >= group.back()
                && !overlaps
                && end <= MOST_GROWTH * size
                && end - size <= group.storedBytes() + (long) group.parityShards() * ErasureCode.SHARD_BYTES) {
            groups.put(at, group);
        }
    }

    private void repair(long at, ParityGroup group) throws IOException {
        int length = group.headBytes() + group.tailBytes();
        budget.requireMemory(2L * length + 4L * group.storedBytes(), "repairing");
        long ending = at + group.ahead() + group.tailBytes() - 1;
        byte found = group.closes() ? file.read(ending, 1)[0] : 0;
        byte[] data = readData(at, group);
        BitSet damaged = group.restore(data, file.read(at, group.storedBytes()));
        if (damaged == null) {
            unrestored.add(at);
            return;
        }
        if (group.closes()) {
            foundEndings.put(ending, found);
            suspectEndings.put(ending, damaged.get(group.dataShards() - 1));
        }
        file.write(at - group.back(), data, 0, group.headBytes());
        file.write(at + group.ahead(), data, group.headBytes(), group.tailBytes() - (group.closes() ? 1 : 0));
        writePackets(at, group, data);
    }

    private void writePackets(long at, ParityGroup group, byte[] data) throws IOException {
        file.write(at, group.packetsOf(group.payloads(data)), 0, group.storedBytes());
    }

    private byte[] readData(long at, ParityGroup group) throws IOException {
        byte[] data = Arrays.copyOf(
                file.read(at - group.back(), group.headBytes()), group.dataShards() * ErasureCode.SHARD_BYTES);
        System.arraycopy(
                file.read(at + group.ahead(), group.tailBytes()), 0, data, group.headBytes(), group.tailBytes());
        if (group.closes()) {
            data[group.headBytes() + group.tailBytes() - 1] = endings.asProtected();
        }
        return data;
    }
}
