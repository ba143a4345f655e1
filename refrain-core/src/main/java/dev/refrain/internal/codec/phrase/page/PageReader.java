package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Reads a page into rules, without expanding them. */
public final class PageReader {
    public static final int MAX_LENGTH = 1 << 26;
    public static final int MAX_RULES = 1 << 20;

    /** In either model, the surest item costs more than 1/1,050 of a bit. */
    private static final int MAX_ITEMS_PER_BYTE = 8400;

    private static final String WHAT = "a page";

    private final RangeDecoder coder;
    private final int length;
    private final int phrases;
    private final SymbolKeys known;
    private final ItemModel model;
    /** Shares the two arrays below, and so holds the phrases finished so far. */
    private final Rules rules;

    private final int[] begins;
    /**
     * Finished phrases from the front. The items of unfinished ones, and of the text, are a stack that grows down from
     * the back.
     */
    private final int[] symbols;

    /** For each unfinished phrase, the two fields below as they were for the one around it. */
    private final Ints open = new Ints();

    private int first;
    private int wanted = -1;
    private int top;
    private int defined;

    private PageReader(byte[] page, int length, Budget budget) throws IOException {
        ByteReader header = new ByteReader(page, WHAT);
        PageStyle style = PageStyle.read(header);
        this.phrases = header.readCount(Math.min(MAX_RULES, length), "its phrases");
        int items = header.readCount(Math.min(length + phrases, (long) page.length * MAX_ITEMS_PER_BYTE), "its items");
        if (2 * phrases >= items) {
            throw new CorruptArchiveException("a page claims " + phrases + " phrases in only " + items + " items");
        }
        budget.requireMemory(length + 4L * items + 48L * phrases, "reading a page");
        Shelves shelves = new Shelves(style.shelfBits());
        this.length = length;
        this.coder = new RangeDecoder(page, header.position());
        shelves.code(coder);
        this.known = new SymbolKeys(phrases);
        this.model = style.model(coder, shelves, known, items);
        this.begins = new int[phrases + 2];
        this.symbols = new int[items];
        this.rules = new Rules(phrases + 1, begins, symbols, null);
        this.top = items;
    }

    /** The rules of a page whose text is {@code length} bytes, numbered as their first occurrences end. */
    public static Rules read(byte[] page, int length, Budget budget) throws IOException {
        return new PageReader(page, length, budget).read();
    }

    private Rules read() throws IOException {
        for (int left = symbols.length; left > 0; left -= 1024) {
            Budget.checkInterrupt();
            readItems(Math.min(left, 1024));
            coder.requireInput(WHAT);
        }
        if (open.size() > 0 || defined != phrases) {
            throw new CorruptArchiveException("a page ends with " + defined + " of its " + phrases + " phrases");
        }
        reverse(top, symbols.length);
        long textLength = 0;
        for (int item = top; item < symbols.length; item++) {
            textLength += known.length(symbols[item]);
        }
        if (textLength != length) {
            throw new CorruptArchiveException("a page holds " + textLength + " bytes, not " + length);
        }
        begins[phrases + 1] = symbols.length;
        return rules;
    }

    private void readItems(int count) throws CorruptArchiveException {
        for (int i = 0; i < count; i++) {
            readItem();
        }
    }

    private void readItem() throws CorruptArchiveException {
        int item = model.readItem(ItemModel.place(wanted < 0, top == first, wanted == 1));
        if (item < 0) {
            if (defined + open.size() / 2 == phrases) {
                throw new CorruptArchiveException("a page defines more than its " + phrases + " phrases");
            }
            open.add(first);
            open.add(wanted);
            first = top;
            wanted = -item;
            return;
        }
        symbols[--top] = item;
        while (--wanted == 0) {
            endPhrase();
        }
    }

    private void endPhrase() throws CorruptArchiveException {
        int begin = begins[defined];
        begins[defined + 1] = begin + first - top;
        reverse(top, first);
        System.arraycopy(symbols, top, symbols, begin, first - top);
        if (known.define(rules, defined) > length) {
            throw new CorruptArchiveException("a phrase is longer than its page of " + length + " bytes");
        }
        model.add(FIRST_RULE + defined);
        top = first - 1;
        symbols[top] = FIRST_RULE + defined++;
        wanted = open.pop();
        first = open.pop();
    }

    private void reverse(int from, int to) {
        for (to--; from < to; from++, to--) {
            int symbol = symbols[from];
            symbols[from] = symbols[to];
            symbols[to] = symbol;
        }
    }
}
