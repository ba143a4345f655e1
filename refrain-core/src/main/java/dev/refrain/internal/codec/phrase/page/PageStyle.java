package dev.refrain.internal.codec.phrase.page;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;

/** The choice of a page's model and its settings, which the page records. */
sealed interface PageStyle permits QuickStyle, ThoroughStyle {
    /** Set in the first byte of a thorough page. The bits below it are settings. */
    int THOROUGH = 1 << 7;

    /** The logarithm of the number of shelves. */
    int shelfBits();

    ItemModel model(RangeCoder coder, Shelves shelves, SymbolKeys symbols, int items);

    void write(ByteWriter page);

    static PageStyle read(ByteReader page) throws CorruptArchiveException {
        int flags = page.readByte();
        return flags < THOROUGH ? QuickStyle.of(flags) : ThoroughStyle.read(flags - THOROUGH, page);
    }
}
