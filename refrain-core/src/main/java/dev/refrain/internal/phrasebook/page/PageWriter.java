package dev.refrain.internal.phrasebook.page;

import static dev.refrain.internal.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.coding.ByteWriter;
import dev.refrain.internal.coding.RangeEncoder;
import dev.refrain.internal.grammar.Rules;
import java.io.IOException;

/** Writes a page's rules. There is no table of them: each is defined where it first stands. */
public final class PageWriter {
    private PageWriter() {}

    /** The rules must be numbered in the order in which their first occurrences end, and have 2 items or more. */
    public static byte[] write(Rules rules, boolean thorough) throws IOException {
        int shelfBits = (int) P.v[2];
        Shelves shelves = Shelves.fittedTo(rules, shelfBits);
        byte[] a = write(rules, shelves, new PageStyle(thorough, shelfBits, (int) (P.v[1]*rules.items()/8)));
        if (P.v[7] > 0) return a;
        byte[] b = write(rules, shelves, new PageStyle(thorough, shelfBits, Math.min(1500, rules.items() / 100)));
        return a.length < b.length ? a : b;
    }

    private static byte[] write(Rules rules, Shelves shelves, PageStyle style) throws IOException {
        RangeEncoder coder = new RangeEncoder();
        shelves.code(coder);
        Book book = new Book(shelves, style.headStart(), FIRST_RULE + rules.count());
        TokenModel model = new TokenModel(coder, book, shelves.bits, rules.items(), style.thorough());
        int[] all = new int[rules.items()]; for (int i=0;i<all.length;i++) all[i]=rules.symbol(i);
        IntList open = new IntList();
        int defined = FIRST_RULE;
        int rule = rules.start();
        int item = rules.begin(rule);
        while (item < rules.end(rule) || open.size() > 0) {
            if (item == rules.end(rule)) {
                Budget.checkInterrupt();
                book.define(defined++, all, rules.begin(rule), rules.end(rule), model.history());
                item = open.pop();
                rule = open.pop();
                continue;
            }
            int place = TokenModel.place(open.size() == 0, item == rules.begin(rule), item + 1 == rules.end(rule));
            int symbol = rules.symbol(item++);
            if (model.codeDefines(place, symbol >= defined)) {
                open.add(rule);
                open.add(item);
                rule = symbol - FIRST_RULE;
                item = rules.begin(rule);
                model.codeSize(place, rules.end(rule) - item);
            } else {
                model.writeReference(place, symbol);
            }
        }
        ByteWriter page = new ByteWriter();
        page.writeByte(style.shelfBits() << 1 | (style.thorough() ? 1 : 0));
        page.writeVarint(style.headStart());
        page.writeVarint(rules.start());
        page.writeVarint(rules.items());
        page.writeBytes(coder.finish());
        return page.toArray();
    }
}
