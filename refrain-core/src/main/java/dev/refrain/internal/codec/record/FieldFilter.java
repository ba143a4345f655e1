package dev.refrain.internal.codec.record;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Says whether the fields of a page's common lines, or of its rare ones, may hold a piece of text. */
final class FieldFilter {
    /** The bytes, other than digits, that the text of each kind of field may have. */
    private static final String[] ALPHABETS = {
        "",
        "-.",
        "abcdef",
        ".",
        "-",
        ":.,",
        "-t:.,",
        "- :.,",
        "/ :.,",
        "abcdef-",
        "abcdef",
        "abcdefghijklmnopqrstuvwxyz"
    };

    /** After so many searches of its values, decoding the page would be about as quick. */
    private static final int MAX_LOOKUPS = 64;

    /** Fewer digits than these are sure to be among the packed ones somewhere, or may not fill two bytes. */
    private static final int MIN_PACKED_DIGITS = 5;

    private static final int MIN_IDENTIFIER_PIECE = 4;
    private static final int PAIR_SLOTS = 1 << 12;

    private final PageParts page;
    private final boolean rare;
    private final Budget budget;
    private @Nullable ValueRanges ranges;
    private byte @Nullable [] storedIdentifiers;
    private @Nullable StringTable identifiers;
    private int lookups;

    FieldFilter(PageParts page, boolean rare, Budget budget) {
        this.rare = rare;
        this.page = page;
        this.budget = budget;
    }

    /** Whether a byte, which is no capital, can be in a kind of field. */
    static boolean canHold(int kind, byte value) {
        return (value >= '0' && value <= '9') || ALPHABETS[kind].indexOf(value) >= 0;
    }

    /** False only if no field of a kind has the piece, all of whose bytes it {@link #canHold}. */
    boolean mayHave(int kind, FieldFragment piece) throws IOException {
        boolean isIdentifier = Fields.isIdentifier(kind);
        if (piece.bytes.length < (isIdentifier ? MIN_IDENTIFIER_PIECE : ValueRanges.MIN_TEXT)) {
            // Only these kinds can be so short.
            return !piece.atStart || !piece.atEnd || kind <= Fields.HEX;
        }
        if (++lookups > MAX_LOOKUPS || (rare && !isIdentifier)) {
            return true;
        }
        if (isIdentifier) {
            return hasIdentifier(kind, piece);
        }
        if (ranges == null) {
            ranges = ValueRanges.decode(page.part(PageLayout.RANGES));
        }
        return ranges.mayHave(kind, piece);
    }

    private boolean hasIdentifier(int kind, FieldFragment piece) throws IOException {
        if (storedIdentifiers == null) {
            storedIdentifiers = rare ? RareLines.storedIdentifiers(page) : page.part(PageLayout.IDENTIFIERS);
        }
        if (storedIdentifiers.length == 0) {
            return false;
        }
        IdentifierCoder.Header header = IdentifierCoder.Header.read(storedIdentifiers, page.length());
        if (header.allPacked() && (kind == Fields.WORD_ID || !mayBePacked(storedIdentifiers, header, piece))) {
            return false;
        }
        if (identifiers == null) {
            identifiers = IdentifierCoder.decode(storedIdentifiers, page.length(), budget);
        }
        for (int i = 0; i < identifiers.count(); i++) {
            if (identifiers.kind(i) == kind
                    && piece.isIn(identifiers.bytes(), identifiers.start(i), identifiers.end(i))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Looks for a piece's digits among the packed ones. An occurrence covers several whole bytes, so it is enough to try
     * pairs of bytes that far apart against the piece's groups of four digits.
     */
    private static boolean mayBePacked(byte[] stored, IdentifierCoder.Header header, FieldFragment piece) {
        byte[] digits = new byte[piece.bytes.length];
        int count = 0;
        for (byte value : piece.bytes) {
            if (value != '-') {
                digits[count++] = (byte) Character.digit(value, 16);
            }
        }
        if (count < MIN_PACKED_DIGITS) {
            return true;
        }
        boolean[] groups = new boolean[PAIR_SLOTS];
        for (int i = 0; i + 4 <= count; i++) {
            groups[slot((digits[i] << 4) | digits[i + 1], (digits[i + 2] << 4) | digits[i + 3])] = true;
        }
        int first = 2 * header.offset();
        int end = first + header.nibbles();
        int stride = (count - 1) / 2 - 1;
        for (int at = header.offset(); 2 * at + 4 <= end; at += stride) {
            if (groups[slot(stored[at] & 0xFF, stored[at + 1] & 0xFF)]) {
                for (int start = Math.max(2 * at + 4 - count, first); start <= Math.min(2 * at, end - count); start++) {
                    if (isPackedAt(stored, start, digits, count)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static int slot(int first, int second) {
        return (first * 37 + second * 1021) & (PAIR_SLOTS - 1);
    }

    private static boolean isPackedAt(byte[] stored, int start, byte[] digits, int count) {
        for (int i = 0; i < count; i++) {
            if (IdentifierCoder.nibble(stored, start + i) != digits[i]) {
                return false;
            }
        }
        return true;
    }
}
