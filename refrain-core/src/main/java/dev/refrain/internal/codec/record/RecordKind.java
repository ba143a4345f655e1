package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Pages of logs, JSON, tables and the like, stored as the shapes of their lines and the values of their fields. */
public final class RecordKind implements PageKind {
    public static final int NUMBER = 8;

    private static final int THOROUGH_LEVEL = 7;
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final int MAX_BOOK_TEXT = 1 << 21;

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "records";
    }

    /** Records have fields, and few distinct tokens for their length. */
    @Override
    public boolean suits(byte[] text, int from, int to) {
        int length = Math.min(to - from, SAMPLE_BYTES);
        int start = from + (to - from - length) / 2;
        ParsedText sample = new ParsedText(text, start, start + length);
        long fresh = sample.tokens.start(sample.tokens.count());
        return 4 * fresh <= 3L * length;
    }

    @Override
    public int pageBytes(int level) {
        return level < THOROUGH_LEVEL ? 4 << 20 : 8 << 20 << (level - THOROUGH_LEVEL);
    }

    @Override
    public int heapPerByte(int level) {
        return 14;
    }

    @Override
    public byte @Nullable [] learn(byte[] text, int level) throws IOException {
        Vocabulary book = new PagePlan(new ParsedText(text, 0, text.length), PageLayout.NO_BOOK, 1).vocabulary;
        return book.tokens.start(book.tokens.count()) > MAX_BOOK_TEXT
                ? null
                : VocabularyCoder.encode(book, PageLayout.NO_BOOK);
    }

    @Override
    public Book openBook(byte[] stored, Budget budget) throws IOException {
        return VocabularyCoder.decode(stored, PageLayout.NO_BOOK, MAX_LENGTH, budget);
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException {
        return RecordEncoder.encode(
                text, book == null ? PageLayout.NO_BOOK : (Vocabulary) book, level >= THOROUGH_LEVEL);
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        int length = page.length();
        Census census = PageLayout.census(page, budget);
        RareLines rare = new RareLines(page, census, budget);
        StringTable identifiers = IdentifierCoder.decode(page.part(PageLayout.IDENTIFIERS), length, budget);
        byte[] stored = page.part(PageLayout.LINES);
        ByteReader in = new ByteReader(stored, "the lines of a page of records");
        LineReader reader = new LineReader(stored, in, census, false, identifiers, length, budget);
        byte[] text = new byte[length + 1 + LineReader.SLACK];
        int lines = census.freeLines + census.listedLines(false) + rare.count;
        int at = 0;
        for (int line = 0, next = 0; line < lines; line++) {
            if (next < rare.count && rare.indexes[next] == line) {
                if (rare.offsets[next] != at) {
                    throw new CorruptArchiveException("a rare line is out of place in its page of records");
                }
                int size = rare.starts[next + 1] - rare.starts[next];
                System.arraycopy(rare.text, rare.starts[next++], text, at, size);
                at += size;
            } else {
                at = reader.readLine(text, at, length + 1);
            }
        }
        if (at < length) {
            throw new CorruptArchiveException("a page of records has less text than its length");
        }
        return text;
    }
}
