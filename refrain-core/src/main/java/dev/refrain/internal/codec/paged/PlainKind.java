package dev.refrain.internal.codec.paged;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page that is its own text, for bytes that would not shrink, such as those already compressed or encrypted. */
public final class PlainKind implements PageKind {
    public static final int NUMBER = 5;

    private static final int LEAST_JUDGED_BYTES = 1 << 16;

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "plain";
    }

    /** Whether pairs of neighbouring bytes coincide hardly more often than they would by chance. */
    @Override
    public boolean suits(byte[] text, int from, int to) {
        if (to - from < LEAST_JUDGED_BYTES) {
            return false;
        }
        char[] counts = new char[1 << 16];
        long coincidences = 0;
        long samples = 0;
        // An odd step meets every field of a record.
        for (int at = from + 1; at < to; at += 5) {
            coincidences += counts[(text[at - 1] & 0xFF) << 8 | (text[at] & 0xFF)]++;
            samples++;
        }
        return coincidences * counts.length < samples * samples / 2 * 5 / 4;
    }

    @Override
    public int pageBytes(int level) {
        return 1 << 21;
    }

    @Override
    public int heapPerByte(int level) {
        return 2;
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) {
        return new CodedPage(List.of(text), 0);
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        byte[] text = page.part(0);
        if (text.length != page.length()) {
            throw new CorruptArchiveException("a plain page is not as long as its text");
        }
        return text;
    }
}
