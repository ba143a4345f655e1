package dev.refrain.spark;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.Arrays;
import org.apache.spark.unsafe.types.UTF8String;

/** Every line, found by expanding the text through a window that grows to hold the longest. */
final class AllLines implements LineCursor {
    private static final int WINDOW_BYTES = 1 << 16;

    private final Grammar member;
    private final long end;
    private final Budget budget;
    private byte[] window;
    private long windowOffset;
    private int filled;

    // In the window: the current line, and the first byte that has not been looked at.
    private int start;
    private int stop;
    private int position;

    AllLines(Grammar member, Lines lines, Budget budget) {
        this.member = member;
        this.end = lines.to();
        this.budget = budget;
        this.window = new byte[(int) Math.min(WINDOW_BYTES, lines.to() - lines.from())];
        this.windowOffset = lines.from();
    }

    @Override
    public boolean next() throws IOException {
        start = position;
        do {
            byte[] bytes = window;
            int at = position;
            while (at < filled && (bytes[at] > '\r' || !Lines.isEnd(bytes[at]))) {
                at++;
            }
            position = at;
        } while (position + 1 >= filled && refill()); // The byte after a CR must be in the window too.
        stop = position;
        if (position == filled) {
            return stop > start;
        }
        boolean pair = window[position] == '\r' && position + 1 < filled && window[position + 1] == '\n';
        position += pair ? 2 : 1;
        return true;
    }

    @Override
    public long offset() {
        return windowOffset + start;
    }

    @Override
    public UTF8String value() {
        return UTF8String.fromBytes(Arrays.copyOfRange(window, start, stop));
    }

    /** Moves the current line to the window's start and reads on; false at the end. */
    private boolean refill() throws IOException {
        long left = end - (windowOffset + filled);
        if (left == 0) {
            return false;
        }
        Budget.checkInterrupt();
        int kept = filled - start;
        byte[] target = window;
        if (kept == window.length) {
            Lines.requireRoom(kept - 1L, budget);
            target = new byte[(int) Math.min(Lines.MAX_LINE_BYTES + 2L, kept + Math.min(kept, left))];
        }
        System.arraycopy(window, start, target, 0, kept);
        window = target;
        windowOffset += start;
        position -= start;
        start = 0;
        int count = (int) Math.min(window.length - kept, left);
        member.read(windowOffset + kept, window, kept, count);
        filled = kept + count;
        return true;
    }
}
