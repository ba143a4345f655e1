package dev.refrain.internal.codec.copy;

/**
 * How closely copies are looked for, and what they are worth.
 *
 * @param sparseness the logarithm of the bytes from one anchor to the next, at most 9
 * @param haste bits added to a literal's cost, since a copy is quicker than a page even where it is larger
 * @param leastAnchored the shortest match taken from an anchor; shorter ones are found only where a long one stops
 * @param byteBits what a literal is known to cost; 0 to estimate what it would as a phrase
 * @param wholeLines whether a lone copy is to leave the lines around it whole
 */
public record CopyEffort(int sparseness, double haste, int leastAnchored, double byteBits, boolean wholeLines) {
    public CopyEffort(int sparseness, double haste, int leastAnchored) {
        this(sparseness, haste, leastAnchored, 0, false);
    }

    /** Takes every match that an anchor finds and that saves bytes. */
    public static CopyEffort of(int sparseness) {
        return new CopyEffort(sparseness, 0, Anchors.HASHED_BYTES);
    }

    /** Whether another effort finds the same matches, whatever it takes them to be worth. */
    public boolean seeksLike(CopyEffort other) {
        return sparseness == other.sparseness && leastAnchored == other.leastAnchored && wholeLines == other.wholeLines;
    }

    /** The bits that copying a byte saves. */
    double worth(double estimatedBits) {
        return (byteBits > 0 ? byteBits : estimatedBits) + haste;
    }
}
