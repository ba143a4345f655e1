package dev.refrain.markup.internal;

/** Tells in constant time which sizes and colours are worth trying around a span. */
final class Extents {
    // For each start, the first token that brings in such a size or colour.
    private final int[] rootSize;
    private final int[] rootColour;
    private final int[] secondSize;
    private final int[] secondColour;

    Extents(int[] styles) {
        int tokens = styles.length;
        rootSize = new int[tokens + 1];
        rootColour = new int[tokens + 1];
        secondSize = new int[tokens + 1];
        secondColour = new int[tokens + 1];
        rootSize[tokens] = tokens;
        rootColour[tokens] = tokens;
        secondSize[tokens] = tokens;
        secondColour[tokens] = tokens;
        int nextColoured = tokens;
        for (int token = tokens - 1; token >= 0; token--) {
            int size = Style.size(styles[token]);
            int colour = Style.colour(styles[token]);
            int next = token + 1;
            rootSize[token] = size == Style.ROOT_SIZE ? token : rootSize[next];
            rootColour[token] = colour == Style.ROOT_COLOUR ? token : rootColour[next];
            secondSize[token] = next < tokens && Style.size(styles[next]) != size ? next : secondSize[next];
            secondColour[token] = secondColour[next];
            if (colour != Style.ANY_COLOUR) {
                if (nextColoured < tokens && Style.colour(styles[nextColoured]) != colour) {
                    secondColour[token] = nextColoured;
                }
                nextColoured = token;
            }
        }
    }

    boolean hasRootSize(int start, int end) {
        return rootSize[start] < end;
    }

    boolean hasRootColour(int start, int end) {
        return rootColour[start] < end;
    }

    /** For how many of size and colour there is a choice: the span has several, and not the root's. */
    int freedoms(int start, int end) {
        boolean size = secondSize[start] < end && !hasRootSize(start, end);
        boolean colour = secondColour[start] < end && !hasRootColour(start, end);
        return (size ? 1 : 0) + (colour ? 1 : 0);
    }
}
