package dev.refrain.internal.job.search;

import java.io.IOException;

/** Finds the lines around a selected one by reading them, which costs no more than printing them will. */
public final class LineBorders {
    private final SelectedLines text;
    private final byte[] window = new byte[128];

    /** The text must allow reads anywhere. */
    public LineBorders(SelectedLines text) {
        this.text = text;
    }

    /** Where the line that holds a position ends: at a newline, or at the text's end. */
    public long endOfLine(long position) throws IOException {
        for (; position < text.length(); position += window.length) {
            int count = (int) Math.min(window.length, text.length() - position);
            text.read(position, window, 0, count);
            for (int i = 0; i < count; i++) {
                if (window[i] == '\n') {
                    return position + i;
                }
            }
        }
        return text.length();
    }

    /** Where the line starts that is so many before the one starting at {@code offset}. */
    public long startOfLineBefore(long offset, long lines) throws IOException {
        long newlinesLeft = lines + 1;
        for (long end = offset; end > 0; end -= window.length) {
            int count = (int) Math.min(window.length, end);
            text.read(end - count, window, 0, count);
            for (int i = count - 1; i >= 0; i--) {
                if (window[i] == '\n' && --newlinesLeft == 0) {
                    return end - count + i + 1;
                }
            }
        }
        return 0;
    }
}
