package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page of a few lines, for which other kinds' tables would be a thousand times its size. It needs none: every earlier
 * place votes for the byte that stood there, with a weight that grows with how alike the text before the two is.
 */
public final class ShortKind implements PageKind {
    public static final int NUMBER = 11;

    /** Only so many places vote, and longer pages are better left to other kinds. */
    static final int MOST_BYTES = 256;

    /** A place's vote, by the bytes before it that are alike. */
    private static final int[] VOTES = {16, 256, 1024, 4096, 8192, 16_384, 32_768};

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "short";
    }

    @Override
    public boolean suits(byte[] text, int from, int to) {
        return to - from <= MOST_BYTES;
    }

    @Override
    public int pageBytes(int level) {
        return MOST_BYTES;
    }

    @Override
    public int heapPerByte(int level) {
        return 6;
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException {
        RangeEncoder coder = new RangeEncoder();
        code(coder, text);
        return new CodedPage(List.of(coder.finish()), 0);
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        budget.requireMemory(page.length(), "a page");
        RangeDecoder coder = new RangeDecoder(page.part(0), 0);
        byte[] text = new byte[page.length()];
        code(coder, text);
        return text;
    }

    private static void code(RangeCoder coder, byte[] text) throws IOException {
        // By distance, how many of the latest bytes are like those that far back.
        int[] alike = new int[MOST_BYTES + 1];
        // A binary tree of sums, whose leaves from 256 on are the bytes' weights.
        int[] weights = new int[512];
        for (int at = 0; at < text.length; at++) {
            for (int value = 0; value < 256; value++) {
                weights[256 + value] = prior(value);
            }
            int reach = Math.min(at, MOST_BYTES);
            for (int distance = 1; distance <= reach; distance++) {
                weights[256 + (text[at - distance] & 0xFF)] += VOTES[alike[distance]];
            }
            for (int node = 255; node > 0; node--) {
                weights[node] = weights[2 * node] + weights[2 * node + 1];
            }
            int node = 1;
            for (int shift = 7; shift >= 0; shift--) {
                int probability = 1 + (int) (65_534L * weights[2 * node + 1] / weights[node]);
                node = 2 * node + coder.code((text[at] >> shift) & 1, probability);
            }
            text[at] = (byte) node;
            for (int distance = 1; distance <= reach; distance++) {
                alike[distance] = text[at - distance] == text[at] ? Math.min(VOTES.length - 1, alike[distance] + 1) : 0;
            }
            Budget.checkInterrupt();
            if (coder instanceof RangeDecoder decoder) {
                decoder.requireInput("a page");
            }
        }
    }

    private static int prior(int value) {
        if (value == ' ' || (value >= 'a' && value <= 'z')) {
            return 16;
        }
        return value == '\n' || (value > ' ' && value <= '~') ? 6 : 1;
    }
}
