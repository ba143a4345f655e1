package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.match.MatchReader;
import dev.refrain.internal.codec.match.QuickParser;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page as LZ77 matches, which is the quickest to code. */
public final class MatchKind implements PageKind {
    public static final int NUMBER = 7;

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "matches";
    }

    @Override
    public boolean suits(byte[] text, int from, int to) {
        return true;
    }

    @Override
    public int pageBytes(int level) {
        return PhraseEffort.of(level).pageBytes();
    }

    @Override
    public int heapPerByte(int level) {
        return 7;
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException {
        return new CodedPage(List.of(QuickParser.write(text)), 0);
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        return MatchReader.read(page.part(0), page.length());
    }
}
