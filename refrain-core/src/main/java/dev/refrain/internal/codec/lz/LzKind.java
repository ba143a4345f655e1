package dev.refrain.internal.codec.lz;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pages of LZ77 tokens, parsed at least cost and predicted from their contexts. It suits any text. */
public final class LzKind implements PageKind {
    public static final int NUMBER = 9;

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "lz";
    }

    @Override
    public boolean suits(byte[] text, int from, int to) {
        return true;
    }

    @Override
    public boolean findsRepeats() {
        return true;
    }

    @Override
    public int pageBytes(int level) {
        return level < 7 ? 1 << 25 : MAX_LENGTH;
    }

    @Override
    public int heapPerByte(int level) {
        return 20;
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException {
        return new CodedPage(List.of(write(text, level)), 0);
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        return read(page.part(0), page.length(), budget);
    }

    /** Codes from 1 to 2^27 - 1 bytes, for a kind that holds them as a part. */
    public static byte[] write(byte[] text, int level) throws IOException {
        return OptimalParser.write(text, ParseEffort.of(level, text.length));
    }

    /** The inverse of {@link #write}. */
    public static byte[] read(byte[] stored, int length, Budget budget) throws IOException {
        // The marks and line starts take more only in a page that is nearly all short tokens or newlines.
        budget.requireMemory(2L * length, "a page");
        return TokenReader.read(stored, length);
    }
}
