package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;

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

    private PageLayout() {}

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
