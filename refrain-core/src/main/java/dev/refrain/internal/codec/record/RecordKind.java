package dev.refrain.internal.codec.record;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.kind.PageSearch;
import dev.refrain.internal.codec.phrase.book.PhraseSearch;
import dev.refrain.internal.codec.phrase.book.Recipe;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pages of logs, JSON, tables and the like, stored as the shapes of their lines and the values of their fields. */
public final class RecordKind implements PageKind {
    public static final int NUMBER = 8;

    private static final int THOROUGH_LEVEL = 7;
    private static final int SAMPLE_BYTES = 1 << 16;

    /** A page that is coded quickly has about this many units at most, so that it is soon decoded. */
    private static final int QUICK_UNITS = 330_000;

    private static final Recipe QUICK_PHRASES = Recipe.of(0, 0.4, 0);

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
        StringTable tokens = sample(text, from, to).tokens;
        return 4L * tokens.start(tokens.count()) <= 3L * Math.min(to - from, SAMPLE_BYTES);
    }

    private static ParsedText sample(byte[] text, int from, int to) {
        int length = Math.min(to - from, SAMPLE_BYTES);
        int start = from + (to - from - length) / 2;
        return new ParsedText(text, start, start + length);
    }

    @Override
    public boolean isSpecial() {
        return true;
    }

    /** A token is spelt by a slow model the first time that it comes. */
    @Override
    public double slowShare(byte[] text, int from, int to) {
        StringTable tokens = new ParsedText(text, from, to).tokens;
        return (double) tokens.start(tokens.count()) / (to - from);
    }

    @Override
    public int pageBytes(int level) {
        return level < THOROUGH_LEVEL ? 4 << 20 : 8 << 20 << (level - THOROUGH_LEVEL);
    }

    @Override
    public int pageBytes(int level, byte[] text, int from, int to) {
        ParsedText sample = sample(text, from, to);
        long fitting = (long) QUICK_UNITS * Math.min(to - from, SAMPLE_BYTES) / Math.max(sample.units, 1);
        return level < THOROUGH_LEVEL ? (int) Math.max(2 << 20, Math.min(fitting, pageBytes(level))) : pageBytes(level);
    }

    @Override
    public int heapPerByte(int level) {
        return 16;
    }

    @Override
    public byte @Nullable [] learn(byte[] text, int level) throws IOException {
        Vocabulary book = PagePlan.book(new ParsedText(text, 0, text.length));
        return book.shapes.count() == 0 ? null : VocabularyCoder.encode(book, PageLayout.NO_BOOK);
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

    /** Shapes and fields are no grammar of themselves, so phrases are sought in the text. */
    @Override
    public Rules rules(PageParts page, Budget budget) throws IOException {
        budget.requireMemory(9L * page.length(), "finding the phrases of a page");
        return PhraseSearch.run(Arrays.copyOf(decode(page, budget), page.length()), QUICK_PHRASES);
    }

    @Override
    public void account(PageParts page, Map<String, Long> bytesByUse, Budget budget) throws IOException {
        PageLayout.account(page, bytesByUse);
    }

    @Override
    public PageSearch search(Regex regex, boolean invert, Budget budget) {
        return new RecordSearch(regex, invert, budget);
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        int length = page.length();
        Census census = PageLayout.census(page, budget);
        RareLines rare = new RareLines(page, census, budget);
        StringTable identifiers = IdentifierCoder.decode(page.part(PageLayout.IDENTIFIERS), length, budget);
        byte[] stored = page.part(PageLayout.LINES);
        ByteReader in = new ByteReader(stored, "the lines of a page of records");
        PageLayout.readUses(in);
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
