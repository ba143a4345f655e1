package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;

/**
 * Codes an item bit by bit, each predicted from six contexts: smaller than {@link QuickModel}, and several times slower.
 * A reference is a shelf that the text before it predicts, and a rank on that shelf.
 */
final class ThoroughModel implements ItemModel {
    private static final int[] LASTING_RATES = {36, 30, 26, 60, 60, 60};
    private static final int[] EARLY_RATES = {180, 400, 400, 340, 360, 100};
    /** Room for the cells of the most shelves, and after them one for each place's choice to define. */
    private static final int CONTEXT_CELLS = (1 << Shelves.MAX_BITS) + PLACES;

    private static final int UNHASHED_CELLS = (PLACES + 1) * CONTEXT_CELLS;
    private static final int UNARY_SIZES = 8;

    private final RangeCoder coder;
    private final ThoroughBook book;
    private final int shelfBits;
    private final int hashShift;
    private final BitPredictor predictor;
    private final RankModel ranks;
    private final BitModel sizes = new BitModel(PLACES * UNARY_SIZES, 255);
    private final NumberModel longSizes = new NumberModel(1, 2);

    ThoroughModel(RangeCoder coder, ThoroughBook book, ThoroughStyle style, int items) {
        this.coder = coder;
        this.book = book;
        this.shelfBits = style.shelfBits();
        int hashBits = Math.min(22, bitLength(items) + 6);
        this.hashShift = Long.SIZE - hashBits;
        int cells = UNHASHED_CELLS + (1 << hashBits) + CONTEXT_CELLS;
        this.predictor = new BitPredictor(coder, cells, LASTING_RATES, style.pace(), EARLY_RATES);
        this.predictor.contexts[5] = PLACES * CONTEXT_CELLS;
        this.ranks = new RankModel(coder, shelfBits);
    }

    @Override
    public void add(int symbol) {
        book.add(symbol);
    }

    @Override
    public void writeReference(int place, int symbol) throws CorruptArchiveException {
        codeDefines(place, false);
        int shelf = book.shelfOf(symbol);
        codeReference(place, shelf, book.rankOf(shelf, symbol));
    }

    @Override
    public void writeDefinition(int place, int size, int nextReference) {
        codeDefines(place, true);
        codeSize(place, size);
    }

    @Override
    public int readItem(int place) throws CorruptArchiveException {
        return codeDefines(place, false) ? -codeSize(place, 0) : codeReference(place, 0, 0);
    }

    private boolean codeDefines(int place, boolean defines) {
        long history = book.history();
        int[] contexts = predictor.contexts;
        contexts[0] = place * CONTEXT_CELLS;
        contexts[1] = hashed(history, 1);
        contexts[2] = hashed(history, 2);
        contexts[3] = hashed(history, 3);
        contexts[4] = hashed(history, 6);
        return predictor.code(defines ? 1 : 0, 1, (1 << shelfBits) - 1 + place) == 1;
    }

    private int hashed(long history, int order) {
        long context = (history & ((1L << (8 * order)) - 1)) << 3 | order;
        return UNHASHED_CELLS + (int) ((context * RankModel.HASH_FACTOR) >>> hashShift);
    }

    private int codeSize(int place, int size) {
        for (int step = 0; step < UNARY_SIZES; step++) {
            if (sizes.code(coder, place * UNARY_SIZES + step, size - 2 > step ? 1 : 0) == 0) {
                return step + 2;
            }
        }
        long more = longSizes.code(coder, 0, Math.max(0, size - 2 - UNARY_SIZES));
        return (int) Math.min(1 << 30, more) + 2 + UNARY_SIZES;
    }

    private int codeReference(int place, int knownShelf, int knownRank) throws CorruptArchiveException {
        int shelf = predictor.code(knownShelf, shelfBits, 0);
        return book.use(shelf, ranks.code(place, shelf, book.size(shelf), book.history(), knownRank));
    }
}
