package dev.refrain.spark;

import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.Text;
import java.io.IOException;
import java.util.Arrays;

/** Whole lines of a member, from one offset in it to another. */
record Lines(Text member, long from, long to) {
    static final int MAX_LINE_BYTES = 1 << 30;

    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    /** Refuses a line that cannot be a value. Call it before allocating. */
    static void requireRoom(long length, Options options) throws LimitExceededException {
        if (length > MAX_LINE_BYTES) {
            throw new LimitExceededException("a line is longer than 1 GiB");
        }
        if (length > options.memory()) {
            throw new LimitExceededException(
                    "a line is longer than the option memory allows",
                    LimitExceededException.Limit.MEMORY,
                    length,
                    options.memory());
        }
    }

    boolean isEmpty() {
        return from >= to;
    }

    Text text() {
        return member.slice(from, to);
    }

    /** As in Spark's text source, a UTF-8 byte-order mark at a member's start belongs to no line. Looking decodes a page. */
    Lines withoutMark() throws IOException {
        int length = BYTE_ORDER_MARK.length;
        boolean marked = from == 0 && to >= length && Arrays.equals(member.read(0, length), BYTE_ORDER_MARK);
        return marked ? new Lines(member, length, to) : this;
    }

    /** Whether a mark might be all that there is. */
    boolean isAsLongAsMark() {
        return from == 0 && to == BYTE_ORDER_MARK.length;
    }
}
