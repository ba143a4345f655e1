package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import java.util.Map;

/** The parts of a page of records, and the reading of those that say what is in the others. */
final class PageLayout {
    static final int VOCABULARY = 0;
    static final int CENSUS = 1;
    static final int RANGES = 2;
    static final int RARE_LINES = 3;
    static final int IDENTIFIERS = 4;
    static final int LINES = 5;

    /** Every unit but the last has a byte of text. */
    static final int MAX_UNITS = PageKind.MAX_LENGTH + 1;

    static final Vocabulary NO_BOOK = new Vocabulary();

    /** What the bytes of the common lines are spent on, other than their shapes, and the use of each kind of field. */
    private static final String[] FIELD_USES = {"numbers", "addresses", "times", "identifiers"};

    private static final int[] USE_OF_KIND = {-1, 0, 0, 1, 2, 2, 2, 2, 2, 3, 3, 3};

    private PageLayout() {}

    /** Begins the part with the common lines, given the bytes that each kind of field takes in it. */
    static void writeUses(ByteWriter out, int[] bytesByKind) {
        int[] uses = new int[FIELD_USES.length];
        for (int kind = Fields.NUMBER; kind < Fields.KINDS; kind++) {
            uses[USE_OF_KIND[kind]] += bytesByKind[kind];
        }
        for (int use : uses) {
            out.writeVarint(use);
        }
    }

    static int[] readUses(ByteReader in) throws CorruptArchiveException {
        int[] uses = new int[FIELD_USES.length];
        for (int use = 0, left = in.remaining(); use < uses.length; left -= uses[use++]) {
            uses[use] = in.readCount(left, "the bytes of " + FIELD_USES[use]);
        }
        return uses;
    }

    static void account(PageParts page, Map<String, Long> bytesByUse) throws IOException {
        int[] uses = readUses(new ByteReader(page.part(LINES), "the lines of a page of records"));
        long shapes = (long) page.partLength(VOCABULARY) + page.partLength(CENSUS) + page.partLength(LINES);
        for (int use : uses) {
            shapes -= use;
        }
        add(bytesByUse, "shapes", shapes);
        for (int use = 0; use < uses.length; use++) {
            add(bytesByUse, FIELD_USES[use], uses[use]);
        }
        add(bytesByUse, "identifiers", page.partLength(IDENTIFIERS));
        add(bytesByUse, "rare lines", page.partLength(RARE_LINES));
        add(bytesByUse, "filters", page.partLength(RANGES));
    }

    private static void add(Map<String, Long> bytesByUse, String use, long bytes) {
        if (bytes > 0) {
            bytesByUse.put(use, bytesByUse.getOrDefault(use, 0L) + bytes);
        }
    }

    static Vocabulary bookOf(PageParts page) throws IOException {
        PageKind.Book book = page.book();
        if (book != null && !(book instanceof Vocabulary)) {
            throw new CorruptArchiveException("a page of records has a book of another kind");
        }
        return book == null ? NO_BOOK : (Vocabulary) book;
    }

    static Census census(PageParts page, Budget budget) throws IOException {
        Vocabulary book = bookOf(page);
        Vocabulary vocabulary = VocabularyCoder.decode(page.part(VOCABULARY), book, page.length(), budget);
        return Census.decode(page.part(CENSUS), vocabulary, book, page.length());
    }
}
