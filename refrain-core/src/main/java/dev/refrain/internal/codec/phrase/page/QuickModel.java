package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.CountModel;
import dev.refrain.internal.base.coding.NibbleModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/**
 * Codes an item in two nibbles: a shelf, which the bytes before it predict; and either a class of ranks on that shelf,
 * or that a phrase is defined. A phrase's first item keeps the shelf.
 */
final class QuickModel implements ItemModel {
    private static final int SHELVES = 1 << QuickBook.SHELF_BITS;
    private static final int DEFINES = QuickBook.TOP_CLASS + 1;
    private static final int PAIR_BITS = 12;

    private final RangeCoder coder;
    private final Shelves shelves;
    private final SymbolKeys symbols;
    private final QuickBook book;
    private final NibbleModel shelfModel;
    private final NibbleModel classModel;
    private final CountModel sizes;
    private final boolean classByText;
    private int shelf;

    QuickModel(RangeCoder coder, Shelves shelves, SymbolKeys symbols, QuickStyle style) {
        this.coder = coder;
        this.shelves = shelves;
        this.symbols = symbols;
        this.book = new QuickBook(style.climb(), coder instanceof RangeEncoder ? new int[symbols.count()] : null);
        this.shelfModel = new NibbleModel(256, 1 << PAIR_BITS, style.memory());
        this.classModel = new NibbleModel(SHELVES * PLACES, 256 * SHELVES, style.memory());
        this.classByText = style.classByText();
        this.sizes = new CountModel(PLACES, SHELVES * PLACES, NibbleModel.SLOWEST_MEMORY);
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            add(symbol);
        }
    }

    @Override
    public void add(int symbol) {
        book.add(shelves.shelfOf(symbols.key(symbol)), symbol);
    }

    @Override
    public void writeReference(int place, int symbol) throws CorruptArchiveException {
        int rank = book.rankOf(symbol);
        codeRank(codeClass(place, shelves.shelfOf(symbols.key(symbol)), QuickBook.classOf(rank)), rank);
    }

    @Override
    public void writeDefinition(int place, int size, int nextReference) {
        codeClass(place, shelves.shelfOf(symbols.key(nextReference)), DEFINES);
        codeSize(place, size);
    }

    @Override
    public int readItem(int place) throws CorruptArchiveException {
        int rankClass = codeClass(place, 0, 0);
        return rankClass == DEFINES ? -codeSize(place, 2) : codeRank(rankClass, 0);
    }

    private int codeClass(int place, int knownShelf, int knownClass) {
        int history = book.history();
        int last = history & 0xFF;
        if (place != FIRST) {
            shelf = shelfModel.code(coder, last, (history * 0x9E3779B1) >>> (Integer.SIZE - PAIR_BITS), knownShelf);
        }
        int coarse = PLACES * shelf + place;
        return classByText
                ? classModel.code(coder, coarse, SHELVES * last + shelf, knownClass)
                : classModel.code(coder, coarse, knownClass);
    }

    private int codeSize(int place, int known) {
        return 2 + sizes.code(coder, place, PLACES * shelf + place, known - 2);
    }

    private int codeRank(int rankClass, int known) throws CorruptArchiveException {
        int least = (1 << rankClass) >> 1;
        int span = Shelves.ranksInClass(rankClass, QuickBook.TOP_CLASS, book.size(shelf));
        return book.use(shelf, least + coder.codeUniform(known - least, span), rankClass);
    }
}
