package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search may know of a page's long numbers, addresses and times. Values are grouped so that, addresses apart, the
 * texts of a group have one length and sort as their magnitudes do. Each group has its least and greatest magnitude, and
 * all of them if that is cheap.
 */
final class ValueRanges {
    /** Values with a shorter text are not recorded. */
    static final int MIN_TEXT = 5;

    private static final int MAX_LISTED = 1 << 13;
    private static final int SIZES = 64;
    private static final int NEGATIVE = SIZES / 2;

    private final List<Group> groups = new ArrayList<>();

    /** While collecting, by kind, the group for each format, sign and number of digits. */
    private final @Nullable Group[] @Nullable [] byKind = new Group[Fields.KINDS][];

    private static final class Group {
        final int kind;
        final int format;
        final boolean negative;
        long least = Long.MAX_VALUE;
        long greatest;

        /** The magnitudes, while they are being collected and are few. */
        @Nullable
        LongInterner distinct;

        /** How many magnitudes are listed, in {@link #list}; zero if they are not. */
        int listed;

        byte[] list = {};

        Group(int kind, int format, boolean negative) {
            this.kind = kind;
            this.format = format;
            this.negative = negative;
        }

        int write(long magnitude, byte[] out) {
            return Fields.write(kind, Fields.value(negative ? -magnitude : magnitude, format), out, 0);
        }
    }

    /** Notes the value of a field that is no identifier. */
    void add(int kind, long value) {
        long magnitude = Math.abs(Fields.number(value));
        int size = kind == Fields.NUMBER
                ? Fields.digits(magnitude) + (value < 0 ? NEGATIVE : 0)
                : kind == Fields.HEX ? (Fields.bitLength(magnitude) + 3) / 4 : 0;
        @Nullable Group[] ofKind = byKind[kind];
        if (ofKind == null) {
            ofKind = byKind[kind] = new Group[SIZES << Fields.FORMAT_BITS];
        }
        int index = Fields.format(value) * SIZES + size;
        Group group = ofKind[index];
        if (group == null) {
            group = ofKind[index] = begin(new Group(kind, Fields.format(value), value < 0), magnitude);
        }
        group.least = Math.min(group.least, magnitude);
        group.greatest = Math.max(group.greatest, magnitude);
        if (group.distinct != null && group.distinct.intern(magnitude) == MAX_LISTED) {
            group.distinct = null;
        }
    }

    private Group begin(Group group, long magnitude) {
        if (group.write(magnitude, new byte[Fields.MAX_TEXT]) >= MIN_TEXT) {
            groups.add(group);
            boolean isWhole = group.kind != Fields.NUMBER || group.format == 0 || group.format >= Fields.PADDED;
            group.distinct = group.kind <= Fields.ADDRESS && isWhole ? new LongInterner() : null;
        }
        return group;
    }

    /** Stores the groups, with as many lists as fit in some bytes, the shortest first. */
    byte[] encode(int listBytes) {
        for (Group group : groups) {
            // A magnitude takes more than a bit or two, unless it is a counter, which the range describes.
            if (group.distinct != null && group.distinct.count() <= 4 * listBytes + 2) {
                list(group, group.distinct);
            }
        }
        groups.sort(Comparator.comparingInt(group -> group.list.length));
        ByteWriter out = new ByteWriter();
        for (Group group : groups) {
            listBytes -= group.list.length;
            boolean isListed = group.listed > 0 && (listBytes >= 0 || group.list.length == 0);
            out.writeByte(2 * group.kind + (group.negative ? 1 : 0));
            out.writeByte(group.format);
            out.writeVarint(group.least);
            out.writeVarint(group.greatest - group.least);
            out.writeVarint(isListed ? group.listed : 0);
            if (isListed && group.listed > 2) {
                out.writeVarint(group.list.length);
                out.writeBytes(group.list);
            }
        }
        return out.toArray();
    }

    private static void list(Group group, LongInterner distinct) {
        long[] magnitudes = new long[distinct.count()];
        Arrays.setAll(magnitudes, distinct::key);
        Arrays.sort(magnitudes);
        group.listed = magnitudes.length;
        if (magnitudes.length > 2) {
            RangeEncoder encoder = new RangeEncoder();
            codeGaps(encoder, magnitudes);
            group.list = encoder.finish();
        }
    }

    /** Codes the magnitudes between the first and the last. */
    private static void codeGaps(RangeCoder coder, long[] magnitudes) {
        ContextMixer mixer = new ContextMixer(coder, 10, 0, false);
        for (int i = 1; i < magnitudes.length - 1; i++) {
            mixer.contexts(0, 0);
            magnitudes[i] = magnitudes[i - 1] + 1 + mixer.magnitude(magnitudes[i] - magnitudes[i - 1] - 1, 0, 0);
        }
    }

    static ValueRanges decode(byte[] stored) throws CorruptArchiveException {
        ValueRanges ranges = new ValueRanges();
        ByteReader in = new ByteReader(stored, "the ranges of a page of records");
        while (in.remaining() > 0) {
            int mark = in.readCount(2 * Fields.STAMP_SLASH + 1, "a kind of field");
            Group group = new Group(mark / 2, in.readCount(Fields.FORMAT_MASK, "a format"), mark % 2 == 1);
            group.least = in.readVarint();
            group.greatest = group.least + in.readVarint();
            group.listed = in.readCount(MAX_LISTED, "the length of a list");
            if (group.listed > 2) {
                group.list = in.readBytes(in.readCount(in.remaining(), "the size of a list"));
            }
            ranges.groups.add(group);
        }
        return ranges;
    }

    /** False only if no field of a kind has a piece of at least {@link #MIN_TEXT} bytes. */
    boolean mayHave(int kind, FieldFragment piece) {
        byte[] text = new byte[Fields.MAX_TEXT];
        for (Group group : groups) {
            if (group.kind != kind || (kind != Fields.ADDRESS && !isInRange(group, piece))) {
                continue;
            }
            if (group.listed == 0) {
                return true;
            }
            long[] magnitudes = new long[group.listed];
            magnitudes[0] = group.least;
            magnitudes[group.listed - 1] = group.greatest;
            codeGaps(new RangeDecoder(group.list, 0), magnitudes);
            for (long magnitude : magnitudes) {
                if (piece.isIn(text, 0, group.write(magnitude, text))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isInRange(Group group, FieldFragment piece) {
        byte[] low = new byte[Fields.MAX_TEXT];
        byte[] high = new byte[Fields.MAX_TEXT];
        int length = group.write(group.least, low);
        group.write(group.greatest, high);
        for (int i = 0; i < length; i++) {
            low[i] = FieldFragment.fold(low[i]);
            high[i] = FieldFragment.fold(high[i]);
        }
        int shared = Arrays.equals(low, high) ? length : Arrays.mismatch(low, high);
        byte[] bytes = piece.bytes;
        for (int at = piece.firstOffset(length); at <= piece.lastOffset(length); at++) {
            boolean fits = at > shared
                    || (Arrays.compare(bytes, 0, bytes.length, low, at, at + bytes.length) >= 0
                            && Arrays.compare(bytes, 0, bytes.length, high, at, at + bytes.length) <= 0);
            for (int i = 0; fits && i < bytes.length; i++) {
                fits = group.kind == Fields.HEX || (isDigit(low[at + i]) ? isDigit(bytes[i]) : low[at + i] == bytes[i]);
            }
            if (fits) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDigit(byte value) {
        return value >= '0' && value <= '9';
    }
}
