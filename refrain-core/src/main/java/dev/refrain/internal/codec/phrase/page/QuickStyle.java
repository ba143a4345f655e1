package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.base.coding.NibbleModel.FASTEST_MEMORY;

import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;

/**
 * The settings of a {@link QuickModel}.
 *
 * @param classByText whether the last byte helps to predict a class, which in prose it hardly does
 * @param memory the logarithm of how many of its latest values a context reflects, from 4 to 7
 * @param climb how many classes a symbol rises when it is used, from 0 to 15
 */
record QuickStyle(boolean classByText, int memory, int climb) implements PageStyle {
    static QuickStyle suiting(Burstiness burstiness) {
        return switch (burstiness) {
            case STEADY -> new QuickStyle(false, 7, 1);
            case MIXED -> new QuickStyle(true, 6, 2);
            case BURSTY -> new QuickStyle(true, 5, 15);
        };
    }

    static QuickStyle of(int flags) {
        return new QuickStyle(flags >> 6 == 1, FASTEST_MEMORY + ((flags >> 4) & 3), flags & 15);
    }

    @Override
    public int shelfBits() {
        return QuickBook.SHELF_BITS;
    }

    @Override
    public ItemModel model(RangeCoder coder, Shelves shelves, SymbolKeys symbols, int items) {
        return new QuickModel(coder, shelves, symbols, this);
    }

    @Override
    public void write(ByteWriter page) {
        page.writeByte((classByText ? 1 << 6 : 0) | (memory - FASTEST_MEMORY) << 4 | climb);
    }
}
