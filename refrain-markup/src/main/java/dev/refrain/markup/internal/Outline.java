package dev.refrain.markup.internal;

import java.util.Arrays;

/**
 * The tokens that are left to search when every span that can be settled alone is collapsed.
 *
 * <p>Where ink of one style stands on both sides of a short span, {@link Insets} may show that some
 * shortest document has the span as a child between them. The three then count as one token.
 */
final class Outline {
    private static final int LONGEST_INSET = 8;
    private static final int TOKENS_BETWEEN_CHECKS = 256;

    private final Tokens tokens;
    private final byte[][] tagsByGap;

    /** For each token of the outline, the gap before it among the document's tokens. */
    private final int[] gaps;

    private final int[] styles;
    private final int[] depths;
    private int count;
    private int settledBytes;

    Outline(Tokens tokens, Deadline deadline) {
        this.tokens = tokens;
        tagsByGap = new byte[tokens.count() + 1][];
        gaps = new int[tokens.count() + 1];
        styles = new int[tokens.count()];
        depths = new int[tokens.count()];
        settledBytes = tokens.textLength();
        Insets insets = new Insets();
        boolean inTime = true;
        int collapsedDepth = Integer.MAX_VALUE;
        for (int token = 0; token < tokens.count(); token++) {
            gaps[count] = token;
            styles[count] = tokens.style(token);
            depths[count++] = Math.min(collapsedDepth, tokens.depth(token));
            if (token % TOKENS_BETWEEN_CHECKS == 0) {
                inTime = !deadline.hasPassed();
            }
            collapsedDepth = inTime ? collapseLast(insets) : Integer.MAX_VALUE;
        }
        gaps[count] = tokens.count();
    }

    int[] styles() {
        return Arrays.copyOf(styles, count);
    }

    /** How many of the input's elements span the gap before each token. */
    int[] depths() {
        return Arrays.copyOf(depths, count);
    }

    /** The bytes of the text, and of the tags within collapsed spans. */
    int settledBytes() {
        return settledBytes;
    }

    /** The document that a tree over the outline stands for. */
    byte[] write(Tree tree) {
        place(tree.tagsByGap(), 0);
        byte[] document = new byte[settledBytes + tree.cost()];
        int length = 0;
        for (int gap = 0; gap < tagsByGap.length; gap++) {
            System.arraycopy(tagsByGap[gap], 0, document, length, tagsByGap[gap].length);
            length += tagsByGap[gap].length;
            if (gap < tokens.count()) {
                length = tokens.copy(gap, document, length);
            }
        }
        return document;
    }

    /** Collapses the span before the last token if it can, and returns the least depth removed. */
    private int collapseLast(Insets insets) {
        int last = count - 1;
        int depth = Integer.MAX_VALUE;
        if (Style.isBlank(styles[last])) {
            return depth;
        }
        for (int first = last - 1; first > 0 && last - first <= LONGEST_INSET; first--) {
            if (styles[first - 1] == styles[last]) {
                Insets.Inset inset = insets.between(styles, first - 1, last);
                if (inset.isSafe()) {
                    place(inset.tagsByGap(), first);
                    settledBytes += inset.cost();
                    while (count > first) {
                        depth = Math.min(depth, depths[--count]);
                    }
                }
                break;
            }
        }
        return depth;
    }

    private void place(byte[][] tags, int firstGap) {
        for (int i = 0; i < tags.length; i++) {
            tagsByGap[gaps[firstGap + i]] = tags[i];
        }
    }
}
