package dev.refrain.internal.codec.copy;

/**
 * How closely copies are looked for.
 *
 * @param sparseness the logarithm of the bytes from one anchor to the next
 * @param haste bits added to a literal's cost, since a copy is quicker than a page even where it is larger
 * @param leastAnchored the shortest match taken from an anchor; shorter ones are found only where a long one stops
 */
public record CopyEffort(int sparseness, double haste, int leastAnchored) {
    /** Takes every match that an anchor finds and that saves bytes. */
    public static CopyEffort of(int sparseness) {
        return new CopyEffort(sparseness, 0, Anchors.HASHED_BYTES);
    }
}
