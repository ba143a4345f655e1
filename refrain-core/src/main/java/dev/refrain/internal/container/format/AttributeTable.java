package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.container.format.MemberEntry.Owner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Codes the members' owners, and the directories that they are in, as docs/format/attributes.md lays them out. */
final class AttributeTable {
    private static final String WHAT = "the list of owners and directories";
    private static final int HEAP_PER_ENTRY = 256;
    private static final int MAX_OWNER_NAME_BYTES = 255;
    private static final int PERMISSIONS = 07777;

    // The contexts of numbers.
    private static final int OWNER = 0;
    private static final int OWNER_FIELD = 1;
    private static final int LEVELS = 2;
    private static final int MODE = 3;
    private static final int TIME = 4;

    private final RangeCoder coder;
    private final NumberModel numbers = new NumberModel(TIME + 1, 3);

    /** Owners count from 1, in the order in which they first appear. */
    private final List<Owner> owners = new ArrayList<>();

    private final Map<String, Integer> ownerNumbers = new HashMap<>();
    private long lastOwner;
    private int lastMode;
    private long lastTime;
    private long heap;

    private AttributeTable(RangeCoder coder) {
        this.coder = coder;
    }

    /** The table, or null if it would say nothing. */
    static byte @Nullable [] encode(List<MemberEntry> members) {
        boolean needed = false;
        for (MemberEntry member : members) {
            needed |= member.owner() != null || !member.directories().isEmpty();
        }
        if (!needed) {
            return null;
        }
        RangeEncoder encoder = new RangeEncoder();
        AttributeTable table = new AttributeTable(encoder);
        for (MemberEntry member : members) {
            table.writeOwner(member.owner());
            for (MemberEntry directory : member.directories()) {
                table.writeDirectory(directory, member.name());
            }
            table.numbers.code(encoder, LEVELS, 0);
        }
        return encoder.finish();
    }

    /** The same members with what the table, if there is one, says of them. */
    static List<MemberEntry> decode(byte @Nullable [] bytes, List<MemberEntry> members, Budget budget)
            throws IOException {
        if (bytes == null) {
            return members;
        }
        RangeDecoder decoder = new RangeDecoder(bytes, 0);
        AttributeTable table = new AttributeTable(decoder);
        List<MemberEntry> complete = new ArrayList<>(members.size());
        for (MemberEntry member : members) {
            Owner owner = table.readOwner(budget);
            List<MemberEntry> directories = table.readDirectories(member.name(), budget);
            decoder.requireInput(WHAT);
            complete.add(new MemberEntry(
                    member.name(), member.length(), member.mode(), member.modified(), owner, directories));
        }
        return complete;
    }

    private void writeOwner(@Nullable Owner owner) {
        int number = 0;
        if (owner != null) {
            String key = owner.userId() + ":" + owner.groupId() + ":" + owner.user() + "\0" + owner.group();
            number = ownerNumbers.getOrDefault(key, owners.size() + 1);
            ownerNumbers.put(key, number);
        }
        numbers.code(coder, OWNER, number ^ lastOwner);
        lastOwner = number;
        if (owner != null && number > owners.size()) {
            owners.add(owner);
            numbers.code(coder, OWNER_FIELD, Integer.toUnsignedLong(owner.userId()));
            numbers.code(coder, OWNER_FIELD, Integer.toUnsignedLong(owner.groupId()));
            writeName(owner.user());
            writeName(owner.group().equals(owner.user()) ? null : owner.group());
        }
    }

    private @Nullable Owner readOwner(Budget budget) throws IOException {
        lastOwner ^= numbers.code(coder, OWNER, 0);
        require(lastOwner <= owners.size() + 1);
        if (lastOwner > owners.size()) {
            charge(4 * MAX_OWNER_NAME_BYTES, budget);
            int userId = (int) read(OWNER_FIELD, 0xFFFF_FFFFL);
            int groupId = (int) read(OWNER_FIELD, 0xFFFF_FFFFL);
            String user = readName("");
            owners.add(new Owner(userId, user, groupId, readName(user)));
        }
        return lastOwner == 0 ? null : owners.get((int) lastOwner - 1);
    }

    /** Null stands for the name before. A name that is too long is left out, and the number must do. */
    private void writeName(@Nullable String name) {
        byte[] bytes = name == null ? new byte[0] : name.getBytes(StandardCharsets.UTF_8);
        int length = bytes.length > MAX_OWNER_NAME_BYTES ? 0 : bytes.length;
        numbers.code(coder, OWNER_FIELD, name == null ? 0 : length + 1);
        for (int at = 0; at < length; at++) {
            numbers.code(coder, OWNER_FIELD, bytes[at] & 0xFF);
        }
    }

    private String readName(String before) throws CorruptArchiveException {
        int length = (int) read(OWNER_FIELD, MAX_OWNER_NAME_BYTES + 1) - 1;
        if (length < 0) {
            return before;
        }
        byte[] bytes = new byte[length];
        for (int at = 0; at < length; at++) {
            bytes[at] = (byte) read(OWNER_FIELD, 0xFF);
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private void writeDirectory(MemberEntry directory, byte[] member) {
        numbers.code(coder, LEVELS, slashesFrom(member, directory.name().length));
        numbers.code(coder, MODE, (directory.mode() & PERMISSIONS) ^ lastMode);
        long step = directory.modified() - lastTime;
        numbers.code(coder, TIME, (step << 1) ^ (step >> 63));
        lastMode = directory.mode() & PERMISSIONS;
        lastTime = directory.modified();
        writeOwner(directory.owner());
    }

    private List<MemberEntry> readDirectories(byte[] member, Budget budget) throws IOException {
        long levels = numbers.code(coder, LEVELS, 0);
        if (levels == 0) {
            return List.of();
        }
        List<MemberEntry> directories = new ArrayList<>();
        int end = 0;
        for (int left = slashesFrom(member, 1); levels > 0; levels = numbers.code(coder, LEVELS, 0)) {
            require(levels <= left);
            while (left >= levels) {
                left -= member[++end] == '/' ? 1 : 0;
            }
            lastMode ^= (int) read(MODE, PERMISSIONS);
            long step = read(TIME, 4 * MemberEntry.TIME_LIMIT);
            lastTime += (step >>> 1) ^ -(step & 1);
            require(MemberEntry.isTime(lastTime));
            charge(end, budget);
            byte[] name = Arrays.copyOf(member, end);
            directories.add(
                    new MemberEntry(name, 0, MemberEntry.DIRECTORY | lastMode, lastTime, readOwner(budget), List.of()));
        }
        return directories;
    }

    private static int slashesFrom(byte[] name, int start) {
        int count = 0;
        for (int at = start; at < name.length; at++) {
            count += name[at] == '/' ? 1 : 0;
        }
        return count;
    }

    private long read(int context, long most) throws CorruptArchiveException {
        long value = numbers.code(coder, context, 0);
        require(value <= most);
        return value;
    }

    private void charge(int bytes, Budget budget) throws IOException {
        heap += HEAP_PER_ENTRY + bytes;
        budget.requireMemory(2 * heap, WHAT);
    }

    private static void require(boolean valid) throws CorruptArchiveException {
        if (!valid) {
            throw new CorruptArchiveException(WHAT + " has a number that is out of range");
        }
    }
}
