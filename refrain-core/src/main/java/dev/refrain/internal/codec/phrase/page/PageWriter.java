package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Writes a page's rules. There is no table of them: each is defined where it first stands. */
public final class PageWriter {
    /** A page this small is read in no time by either model, and the thorough one spends less on its shelves. */
    private static final int FEW_ITEMS = 1 << 10;

    private final Rules rules;
    private final RangeEncoder coder = new RangeEncoder();
    private final ItemModel model;
    private final Ints open = new Ints();
    private int defined;
    private int rule;
    private int item;
    private int nextReference;

    private PageWriter(Rules rules, PageStyle style) {
        SymbolKeys symbols = SymbolKeys.of(rules);
        Shelves shelves = Shelves.fittedTo(rules, symbols, style.shelfBits());
        shelves.code(coder);
        this.rules = rules;
        this.model = style.model(coder, shelves, symbols, rules.items());
        this.rule = rules.start();
        this.item = rules.begin(rule);
    }

    /** The rules must be numbered in the order in which their first occurrences end, and have 2 items or more. */
    public static byte[] write(Rules rules, boolean thorough) throws IOException {
        Burstiness burstiness = Burstiness.of(rules);
        if (!thorough && rules.items() > FEW_ITEMS) {
            return write(rules, QuickStyle.suiting(burstiness));
        }
        ThoroughStyle style = ThoroughStyle.suiting(burstiness, rules.items());
        byte[] best = write(rules, style);
        for (int setting = 0; setting < ThoroughStyle.VARIATIONS; setting++) {
            ThoroughStyle other = style.varied(setting, rules.items());
            byte[] page = write(rules, other);
            if (page.length < best.length) {
                best = page;
                style = other;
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
        int place = ItemModel.place(open.size() == 0, item == rules.begin(rule), item + 1 == rules.end(rule));
        int symbol = rules.symbol(item++);
        if (symbol >= FIRST_RULE + defined) {
            // Phrases that open together start alike, so the way down is walked once.
            nextReference = place == ItemModel.FIRST ? nextReference : firstDefined(symbol);
            open.add(rule);
            open.add(item);
            rule = symbol - FIRST_RULE;
            item = rules.begin(rule);
            model.writeDefinition(place, rules.end(rule) - item, nextReference);
            return;
        }
        model.writeReference(place, symbol);
        while (item == rules.end(rule) && open.size() > 0) {
            model.add(FIRST_RULE + defined++);
            item = open.pop();
            rule = open.pop();
        }
    }

    private int firstDefined(int symbol) {
        while (symbol >= FIRST_RULE + defined) {
            symbol = rules.symbol(rules.begin(symbol - FIRST_RULE));
        }
        return symbol;
    }
}
