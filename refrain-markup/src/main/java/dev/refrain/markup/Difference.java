package dev.refrain.markup;

/**
 * The first place at which two documents display something different.
 *
 * @param first the place in the first document
 * @param second the place in the second document
 */
public record Difference(Side first, Side second) {
    /**
     * What one of the documents displays there.
     *
     * @param position where the character stands, or the end of the document
     * @param shows the character and the tags of its style, for people to read: {@code 'x' (B 3)},
     *     {@code a space (plain)} or {@code the end of the document}
     */
    public record Side(Position position, String shows) {}
}
