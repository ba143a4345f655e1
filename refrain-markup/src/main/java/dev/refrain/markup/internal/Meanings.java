package dev.refrain.markup.internal;

import dev.refrain.markup.Difference;
import java.util.Optional;

/** Compares what documents display. */
public final class Meanings {
    private Meanings() {}

    /** Reads a document to its end, so that any syntax error is thrown. */
    public static void validate(byte[] document) {
        new GlyphReader(document).skipToEnd();
    }

    /** Finds the first glyph that differs. Syntax is checked only that far. */
    public static Optional<Difference> firstDifference(byte[] first, byte[] second) {
        GlyphReader one = new GlyphReader(first);
        GlyphReader other = new GlyphReader(second);
        while (true) {
            boolean oneHasMore = one.advance();
            boolean otherHasMore = other.advance();
            if (!oneHasMore && !otherHasMore) {
                return Optional.empty();
            }
            if (oneHasMore != otherHasMore || one.character() != other.character() || one.style() != other.style()) {
                return Optional.of(new Difference(side(first, one), side(second, other)));
            }
        }
    }

    private static Difference.Side side(byte[] document, GlyphReader reader) {
        String shows = reader.offset() == document.length
                ? "the end of the document"
                : name(reader.character()) + " (" + Style.describe(reader.style()) + ")";
        return new Difference.Side(Positions.of(document, reader.offset()), shows);
    }

    private static String name(byte character) {
        return switch (character) {
            case ' ' -> "a space";
            case '\t' -> "a tab";
            case '\n' -> "a line feed";
            case '\r' -> "a carriage return";
            default -> "'" + (char) character + "'";
        };
    }
}
