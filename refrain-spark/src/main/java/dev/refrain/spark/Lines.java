package dev.refrain.spark;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.Arrays;

/**
 * Whole lines of a member, from one offset in it to another. As in Spark's text source, a line ends at LF, CR or
 * CR LF, and a UTF-8 byte-order mark at the start belongs to no line.
 */
record Lines(long from, long to) {
    static final int MAX_LINE_BYTES = 1 << 30;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final int READ_BYTES = 1 << 12;

    /**
     * The lines that belong to a range of a member: those that start after its first byte and no later than its end,
     * and the member's first line if the range starts the member. Ranges that touch thus share no line and miss none,
     * and none has to look at the text before it.
     */
    static Lines within(Grammar member, long from, long to) throws IOException {
        long begin = from == 0 ? markLength(member) : afterLineEnd(member, from, to);
        if (begin < 0) {
            return new Lines(0, 0);
        }
        long end = afterLineEnd(member, to, member.length());
        return new Lines(begin, end < 0 ? member.length() : end);
    }

    static boolean isEnd(byte value) {
        return value == '\n' || value == '\r';
    }

    /** Refuses a line that cannot be a value. Call it before allocating. */
    static void requireRoom(long length, Budget budget) throws LimitExceededException {
        if (length > MAX_LINE_BYTES) {
            throw new LimitExceededException("a line is longer than 1 GiB");
        }
        budget.requireMemory(length, "a line");
    }

    /** Whether the byte at an offset is the LF of a CR LF. */
    static boolean isSecondHalf(Grammar member, long offset) throws IOException {
        if (offset == 0 || offset >= member.length()) {
            return false;
        }
        byte[] pair = new byte[2];
        member.read(offset - 1, pair, 0, 2);
        return pair[0] == '\r' && pair[1] == '\n';
    }

    boolean isEmpty() {
        return from >= to;
    }

    private static int markLength(Grammar member) throws IOException {
        byte[] start = new byte[(int) Math.min(member.length(), BYTE_ORDER_MARK.length)];
        member.read(0, start, 0, start.length);
        return Arrays.equals(start, BYTE_ORDER_MARK) ? start.length : 0;
    }

    /** Where the next line starts after the first CR or LF in a range; -1 if the range has none. */
    private static long afterLineEnd(Grammar member, long from, long to) throws IOException {
        byte[] buffer = new byte[(int) Math.min(READ_BYTES, to - from)];
        for (long position = from; position < to; position += buffer.length) {
            Budget.checkInterrupt();
            int count = (int) Math.min(buffer.length, to - position);
            member.read(position, buffer, 0, count);
            for (int at = 0; at < count; at++) {
                if (isEnd(buffer[at])) {
                    long next = position + at + 1;
                    return isSecondHalf(member, next) ? next + 1 : next;
                }
            }
        }
        return -1;
    }
}
