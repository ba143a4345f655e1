package dev.refrain.markup.internal;

import java.util.Arrays;

/**
 * A document's glyphs, in runs that no shortest document needs to part with a tag. A blank joins
 * ink beside it whose style suits it. Gap {@code g} lies before token {@code g}.
 */
final class Tokens {
    private final byte[] text;
    private int length;
    private int count;
    private int[] starts = new int[64];
    private int[] styles = new int[64];
    private int[] depths = new int[64];

    Tokens(byte[] document) {
        text = new byte[document.length];
        GlyphReader reader = new GlyphReader(document);
        // Depth is measured between the glyphs that decide the tokens' styles.
        int depth = 0;
        while (reader.advance()) {
            int style = reader.style();
            depth = Math.min(depth, reader.sharedDepth());
            int last = count - 1;
            if (count > 0 && narrows(style, styles[last])) {
                styles[last] = style;
                depths[last] = Math.min(depths[last], depth);
                depth = Integer.MAX_VALUE;
            } else if (count == 0 || (style != styles[last] && !narrows(styles[last], style))) {
                startToken(style, depth);
                depth = Integer.MAX_VALUE;
            }
            text[length++] = reader.character();
        }
        starts[count] = length;
    }

    int count() {
        return count;
    }

    int style(int token) {
        return styles[token];
    }

    /** How many of the input's elements span the gap before the token. */
    int depth(int token) {
        return depths[token];
    }

    /** The bytes of all tokens, which every equivalent document holds. */
    int textLength() {
        return length;
    }

    /** Copies a token's bytes, and returns the offset after them. */
    int copy(int token, byte[] target, int offset) {
        int size = starts[token + 1] - starts[token];
        System.arraycopy(text, starts[token], target, offset, size);
        return offset + size;
    }

    private static boolean narrows(int ink, int blank) {
        return !Style.isBlank(ink) && Style.onBlank(ink) == blank;
    }

    private void startToken(int style, int depth) {
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            styles = Arrays.copyOf(styles, starts.length);
            depths = Arrays.copyOf(depths, starts.length);
        }
        starts[count] = length;
        styles[count] = style;
        depths[count++] = depth;
    }
}
