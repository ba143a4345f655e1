package dev.refrain.markup.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Solves short spans that lie between two tokens of ink in one style, each distinct span once.
 *
 * <p>Take any document, and suppose that an element holds just one of the two tokens. Deleting the
 * span saves the elements that lie within it. The two tokens can then be joined, which saves the
 * innermost element that held just one. If the span costs no more than those savings as a child
 * between the tokens, nothing is lost by writing it so.
 *
 * <p>Rokicki collapses every span that meets a bound summed over neighbouring tokens. That bound
 * also counts on saving the other elements that hold just one token, and can lose the optimum.
 */
final class Insets {
    private static final int MOST_REMEMBERED = 1 << 14;
    private static final Inset UNSAFE = new Inset(0, new byte[0][]);

    private final Map<String, Inset> solved = new HashMap<>();
    private final Worker worker = new Worker();

    /** The span strictly between two tokens. */
    Inset between(int[] styles, int before, int after) {
        int context = styles[before];
        int saving = leastSaving(styles, before, after);
        if (!mayCostAtMost(saving, styles, before, after)) {
            return UNSAFE;
        }
        StringBuilder key = new StringBuilder();
        for (int token = before; token < after; token++) {
            key.append((char) styles[token]);
        }
        if (solved.size() == MOST_REMEMBERED) {
            solved.clear();
        }
        return solved.computeIfAbsent(
                key.toString(), unused -> solve(Arrays.copyOfRange(styles, before + 1, after), context, saving));
    }

    private Inset solve(int[] styles, int context, int saving) {
        Spans spans = new AllSpans(styles.length);
        Chart chart = new Chart(styles, spans);
        for (int start = styles.length - 1; start >= 0; start--) {
            for (int span = spans.firstFrom(start); span < spans.firstFrom(start + 1); span++) {
                chart.solve(start, span, worker);
            }
        }
        Tree tree = chart.cheapestTree(context, new SplittableRandom(0));
        return tree.cost() <= saving ? new Inset(tree.cost(), tree.tagsByGap()) : UNSAFE;
    }

    private static int leastSaving(int[] styles, int before, int after) {
        int context = styles[before];
        boolean rootSize = Style.size(context) == Style.ROOT_SIZE;
        boolean rootColour = Style.colour(context) == Style.ROOT_COLOUR;
        // No size tag can hold a token of the root size, so each size in the span has a tag within it.
        int tagsWithin = 0;
        for (int token = before + 1; token < after; token++) {
            int size = Style.size(styles[token]);
            int colour = Style.colour(styles[token]);
            tagsWithin |= rootSize && size < Style.ROOT_SIZE ? 1 << (Tag.FIRST_SIZE + size) : 0;
            tagsWithin |= rootColour && colour < Style.ROOT_COLOUR ? 1 << (Tag.FIRST_COLOUR + colour) : 0;
        }
        boolean onlyLongTags = (Style.flags(context) & ~(Flags.EMPHASIS | Flags.TYPEWRITER)) == 0;
        int innermost = rootSize && rootColour && onlyLongTags ? Tag.pairCost(Tag.PL) : Tag.SHORT_PAIR;
        return innermost + Tag.SHORT_PAIR * Integer.bitCount(tagsWithin);
    }

    /** A quick test: each token alone must be within reach of the context. */
    private static boolean mayCostAtMost(int cost, int[] styles, int before, int after) {
        int context = styles[before];
        for (int token = before + 1; token < after; token++) {
            int size = Style.size(styles[token]);
            int colour = Style.colour(styles[token]);
            boolean newSize = size != Style.size(context);
            boolean newColour = colour != Style.colour(context) && colour != Style.ANY_COLOUR;
            int route = FlagRoutes.cost(Style.flags(context), Style.flags(styles[token]));
            if ((newSize && size == Style.ROOT_SIZE)
                    || (newColour && colour == Style.ROOT_COLOUR)
                    || route + (newSize ? Tag.SHORT_PAIR : 0) + (newColour ? Tag.SHORT_PAIR : 0) > cost) {
                return false;
            }
        }
        return true;
    }

    /** The cheapest tags for a span, if it is safe to settle on them. */
    static final class Inset {
        private final int cost;
        private final byte[][] tagsByGap;

        private Inset(int cost, byte[][] tagsByGap) {
            this.cost = cost;
            this.tagsByGap = tagsByGap;
        }

        boolean isSafe() {
            return tagsByGap.length > 0;
        }

        int cost() {
            return cost;
        }

        byte[][] tagsByGap() {
            return tagsByGap;
        }
    }
}
