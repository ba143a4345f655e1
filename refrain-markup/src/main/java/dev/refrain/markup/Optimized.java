package dev.refrain.markup;

/** The result of {@link Markup#optimize}. It is immutable. */
public final class Optimized {
    private final byte[] document;
    private final int lowerBound;

    Optimized(byte[] document, int lowerBound) {
        this.document = document;
        this.lowerBound = lowerBound;
    }

    /**
     * Returns the shortest document found.
     *
     * @return a new copy of its bytes
     */
    public byte[] document() {
        return document.clone();
    }

    /**
     * Returns the document's length.
     *
     * @return a number of bytes
     */
    public int length() {
        return document.length;
    }

    /**
     * Returns a length that no document with this meaning can go below.
     *
     * @return a number of bytes, at most {@link #length()}
     */
    public int lowerBound() {
        return lowerBound;
    }

    /**
     * Tells whether the document is proved to be the shortest. It may be the shortest without proof.
     *
     * @return whether its length is the lower bound
     */
    public boolean isProvedOptimal() {
        return document.length == lowerBound;
    }
}
