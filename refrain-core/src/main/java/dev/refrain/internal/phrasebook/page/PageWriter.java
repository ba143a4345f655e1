package dev.refrain.internal.phrasebook.page;

import static dev.refrain.internal.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.coding.ByteWriter;
import dev.refrain.internal.coding.RangeEncoder;
import dev.refrain.internal.grammar.Ints;
import dev.refrain.internal.grammar.Rules;
import java.io.IOException;

/** Writes a page's rules. There is no table of them: each is defined where it first stands. */
public final class PageWriter {
    private final Rules rules;
    private final RangeEncoder coder = new RangeEncoder();
    private final Book book;
    private final TokenModel model;
    private final Ints open = new Ints();
    private int defined;
    private int rule;
    private int item;

    private PageWriter(Rules rules, PageStyle style) {
        Shelves shelves = Shelves.fittedTo(rules, style.shelfBits());
        shelves.code(coder);
        this.rules = rules;
        this.book = new Book(shelves, style.headStart(), FIRST_RULE + rules.count());
        this.model = new TokenModel(coder, book, style, rules.items());
        this.rule = rules.start();
        this.item = rules.begin(rule);
    }

    /** The rules must be numbered in the order in which their first occurrences end, and have 2 items or more. */
    public static byte[] write(Rules rules, boolean thorough) throws IOException {
        PageStyle style = PageStyle.suiting(rules, thorough);
        byte[] best = write(rules, style);
        if (thorough) {
            for (int setting = 0; setting < PageStyle.VARIATIONS; setting++) {
                PageStyle other = style.varied(setting, rules.items());
                byte[] page = write(rules, other);
                if (page.length < best.length) {
                    best = page;
                    style = other;
                }
            }
        }
        return best;
    }

    static byte[] write(Rules rules, PageStyle style) throws IOException {
        PageWriter writer = new PageWriter(rules, style);
        for (int left = rules.items(); left > 0; left--) {
            if (left % 4096 == 0) {
                Budget.checkInterrupt();
            }
            writer.writeItem();
        }
        ByteWriter page = new ByteWriter();
        style.write(page);
        page.writeVarint(rules.start());
        page.writeVarint(rules.items());
        page.writeBytes(writer.coder.finish());
        return page.toArray();
    }

    private void writeItem() throws CorruptArchiveException {
        int place = TokenModel.place(open.size() == 0, item == rules.begin(rule), item + 1 == rules.end(rule));
        int symbol = rules.symbol(item++);
        if (model.codeDefines(place, symbol >= FIRST_RULE + defined)) {
            open.add(rule);
            open.add(item);
            rule = symbol - FIRST_RULE;
            item = rules.begin(rule);
            model.codeSize(place, rules.end(rule) - item);
            return;
        }
        model.writeReference(place, symbol);
        while (item == rules.end(rule) && open.size() > 0) {
            book.define(rules, defined++);
            item = open.pop();
            rule = open.pop();
        }
    }
}
