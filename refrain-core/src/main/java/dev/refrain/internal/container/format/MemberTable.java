package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Codes the list of members, each as its difference from the one before. One model serves both directions. */
final class MemberTable {
    private static final String WHAT = "the list of members";
    private static final int HEAP_PER_MEMBER = 128;
    private static final int BYTE_MEMORY = 60;

    // The contexts of numbers.
    private static final int COUNT = 0;
    private static final int SUFFIX = 1;
    private static final int REPLACED = 2;
    private static final int GROWTH = 3;
    private static final int LENGTH = 4;
    private static final int MODE = 5;
    private static final int TIME = 6;

    private final RangeCoder coder;
    private final NumberModel numbers = new NumberModel(TIME + 1, 3);
    private final BitModel signs = new BitModel(TIME + 1, 255);
    private final BitModel nameBytes = new BitModel(512 << 8, BYTE_MEMORY);
    private MemberEntry previous = MemberEntry.unnamed(0);

    private MemberTable(RangeCoder coder) {
        this.coder = coder;
    }

    static byte[] encode(List<MemberEntry> members) {
        RangeEncoder encoder = new RangeEncoder();
        MemberTable table = new MemberTable(encoder);
        table.numbers.code(encoder, COUNT, members.size());
        try {
            for (MemberEntry member : members) {
                table.code(member, Long.MAX_VALUE);
            }
        } catch (CorruptArchiveException e) {
            throw new AssertionError("a valid member was refused", e);
        }
        return encoder.finish();
    }

    static List<MemberEntry> decode(byte[] bytes, long textLength, Budget budget) throws IOException {
        RangeDecoder decoder = new RangeDecoder(bytes, 0);
        MemberTable table = new MemberTable(decoder);
        List<MemberEntry> members = new ArrayList<>();
        long left = textLength;
        long heap = 0;
        for (long count = table.numbers.code(decoder, COUNT, 0); count > 0; count--) {
            MemberEntry member = table.code(table.previous, left);
            decoder.requireInput(WHAT);
            left -= member.length();
            heap += HEAP_PER_MEMBER + member.name().length;
            budget.requireMemory(2 * heap, WHAT);
            members.add(member);
        }
        if (left != 0) {
            throw new CorruptArchiveException(WHAT + " leaves " + left + " bytes of the text unaccounted for");
        }
        return members;
    }

    private MemberEntry code(MemberEntry member, long maxLength) throws CorruptArchiveException {
        byte[] name = codeName(member.name());
        long length = codeNear(LENGTH, previous.length(), member.length());
        long mode = previous.mode() ^ numbers.code(coder, MODE, previous.mode() ^ member.mode());
        long modified = codeNear(TIME, previous.modified(), member.modified());
        require(length >= 0 && length <= maxLength && mode <= MemberEntry.MAX_MODE && MemberEntry.isTime(modified));
        previous = new MemberEntry(name, length, (int) mode, modified);
        return previous;
    }

    /** A name is the previous one with one stretch replaced. */
    private byte[] codeName(byte[] name) throws CorruptArchiveException {
        byte[] before = previous.name();
        int shortest = Math.min(before.length, name.length);
        int samePrefix = 0;
        while (samePrefix < shortest && before[samePrefix] == name[samePrefix]) {
            samePrefix++;
        }
        int sameSuffix = 0;
        while (samePrefix + sameSuffix < shortest
                && before[before.length - 1 - sameSuffix] == name[name.length - 1 - sameSuffix]) {
            sameSuffix++;
        }
        long suffix = numbers.code(coder, SUFFIX, sameSuffix);
        long replaced = numbers.code(coder, REPLACED, before.length - samePrefix - sameSuffix);
        long length = codeNear(GROWTH, before.length, name.length);
        require(suffix <= before.length && replaced <= before.length - suffix);
        require(length >= before.length - replaced && length <= MemberEntry.MAX_NAME_BYTES);

        int prefix = (int) (before.length - replaced - suffix);
        byte[] result = Arrays.copyOf(before, (int) length);
        System.arraycopy(before, (int) (before.length - suffix), result, (int) (length - suffix), (int) suffix);
        for (int at = prefix; at < length - suffix; at++) {
            // The byte that is replaced predicts a counter's next digit; after that, the byte before predicts best.
            int context = at == prefix && replaced > 0 ? 256 + (before[at] & 0xFF) : at > 0 ? result[at - 1] & 0xFF : 0;
            result[at] = (byte) nameBytes.codeTree(coder, context << 8, 8, at < name.length ? name[at] & 0xFF : 0);
        }
        return result;
    }

    /** A sum that overflows comes out below any valid value, and callers refuse it. */
    private long codeNear(int context, long base, long value) {
        long distance = numbers.code(coder, context, Math.abs(value - base));
        boolean below = distance != 0 && signs.code(coder, context, value < base ? 1 : 0) == 1;
        return below ? base - distance : base + distance;
    }

    private static void require(boolean valid) throws CorruptArchiveException {
        if (!valid) {
            throw new CorruptArchiveException(WHAT + " gives a name, length, mode or time that is out of range");
        }
    }
}
