package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import java.util.Arrays;

/** The lines of a page's rare shapes, decoded without the others, and where each belongs. */
final class RareLines {
    private static final String WHAT = "the rare lines of a page of records";

    final int count;

    /** The number of each line in the page, and its offset there. */
    final int[] indexes;

    final int[] offsets;

    /** Where each line starts in {@link #text}, and where the last ends. Each has a newline. */
    final int[] starts;

    byte[] text = new byte[0];

    RareLines(PageParts page, Census census, Budget budget) throws IOException {
        count = census.listedLines(true);
        budget.requireMemory(16L * count, "a page of records");
        indexes = new int[count];
        offsets = new int[count];
        starts = new int[count + 1];
        if (count > 0) {
            read(page.part(PageLayout.RARE_LINES), census, page.length(), budget);
        }
    }

    /** The list of the identifiers in a page's rare lines, as it is stored. */
    static byte[] storedIdentifiers(PageParts page) throws IOException {
        return readIdentifiers(new ByteReader(page.part(PageLayout.RARE_LINES), WHAT));
    }

    private static byte[] readIdentifiers(ByteReader in) throws CorruptArchiveException {
        return in.readBytes(in.readCount(in.remaining(), "its identifiers"));
    }

    private void read(byte[] stored, Census census, int length, Budget budget) throws IOException {
        ByteReader in = new ByteReader(stored, WHAT);
        byte[] storedIdentifiers = readIdentifiers(in);
        int[] gaps = new int[count];
        int lines = census.freeLines + census.listedLines(false) + count;
        for (int i = 0, next = 0; i < count; next = indexes[i++] + 1) {
            indexes[i] = next + in.readCount(lines - next - 1L, "a line's number");
            gaps[i] = indexes[i] > next ? in.readCount(length, "a line's offset") : 0;
        }
        StringTable identifiers = IdentifierCoder.decode(storedIdentifiers, length, budget);
        LineReader reader = new LineReader(stored, in, census, true, identifiers, length, budget);
        int at = 0;
        int skipped = 0;
        for (int i = 0; i < count; i++) {
            skipped += gaps[i];
            offsets[i] = skipped + at;
            reader.beginLine();
            do {
                if (at + LineReader.SLACK > text.length) {
                    text = Arrays.copyOf(text, 2 * (at + LineReader.SLACK));
                }
                at = reader.readUnit(text, at);
                if (skipped + at > length + 1) {
                    throw new CorruptArchiveException("a rare line lies outside its page of records");
                }
            } while (!reader.lineEnded());
            starts[i + 1] = at;
        }
    }
}
