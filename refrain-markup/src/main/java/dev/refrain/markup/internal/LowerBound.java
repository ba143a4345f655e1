package dev.refrain.markup.internal;

/**
 * A cost that no tree goes below. Each gap holds the tags that lead from one token's style to the
 * next one's, and each pair of tags lies in two gaps. Sizes, colours and flags are counted apart.
 */
final class LowerBound {
    private LowerBound() {}

    static int of(int[] styles) {
        FlagMeetings meetings = new FlagMeetings();
        int sizeChanges = 0;
        int colourChanges = 0;
        int colour = Style.ROOT_COLOUR;
        int previous = Style.ROOT;
        int inkFlags = Flags.PLAIN;
        long flagCost = 0;
        long flagCostSinceInk = 0;
        for (int token = 0; token <= styles.length; token++) {
            int style = token < styles.length ? styles[token] : Style.ROOT;
            sizeChanges += Style.size(style) != Style.size(previous) ? 1 : 0;
            if (Style.colour(style) != Style.ANY_COLOUR && Style.colour(style) != colour) {
                colour = Style.colour(style);
                colourChanges++;
            }
            flagCostSinceInk += Cell.cost(meetings.around(Style.flags(previous), Style.flags(style))[0]);
            if (!Style.isBlank(style)) {
                // The way through blanks cannot be shorter than the direct one.
                int direct = Cell.cost(meetings.around(inkFlags, Style.flags(style))[0]);
                flagCost += Math.max(flagCostSinceInk, direct);
                flagCostSinceInk = 0;
                inkFlags = Style.flags(style);
            }
            previous = style;
        }
        return Tag.SHORT_PAIR * ((sizeChanges + 1) / 2 + (colourChanges + 1) / 2) + (int) ((flagCost + 1) / 2);
    }
}
