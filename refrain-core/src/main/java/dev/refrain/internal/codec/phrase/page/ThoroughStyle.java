package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeCoder;

/**
 * The settings of a {@link ThoroughModel}.
 *
 * @param pace how quickly the contexts change their minds, from 1 to 16
 * @param headStart what frequency counts for against recency; 0 suits text that keeps changing its subject
 */
record ThoroughStyle(@Override int shelfBits, int pace, int headStart) implements PageStyle {
    static final int VARIATIONS = 3;

    private static final int MAX_HEAD_START = 1 << 20;

    /** A guess that needs no trial coding. */
    static ThoroughStyle suiting(Burstiness burstiness, int items) {
        int shelfBits = Math.max(1, Math.min(7, (bitLength(items) + 2) / 3));
        int headStart = Math.min(items / 100, 500 + items / 1000);
        return switch (burstiness) {
            case STEADY -> new ThoroughStyle(shelfBits, 1, headStart);
            case MIXED -> new ThoroughStyle(shelfBits, 2, headStart);
            case BURSTY -> new ThoroughStyle(shelfBits, 6, 0);
        };
    }

    static ThoroughStyle read(int flags, ByteReader page) throws CorruptArchiveException {
        return new ThoroughStyle((flags & 7) + 1, (flags >> 3) + 1, page.readCount(MAX_HEAD_START, "the head start"));
    }

    /** One of the neighbouring styles that are worth a trial. */
    ThoroughStyle varied(int variation, int items) {
        return switch (variation) {
            case 0 -> new ThoroughStyle(shelfBits, pace, headStart == 0 ? Math.min(100, items / 1000) + 1 : 0);
            case 1 -> new ThoroughStyle(shelfBits, pace == 6 ? 3 : pace + 1, headStart);
            default -> new ThoroughStyle(Math.max(1, shelfBits - 1), pace, headStart);
        };
    }

    @Override
    public ItemModel model(RangeCoder coder, Shelves shelves, SymbolKeys symbols, int items) {
        return new ThoroughModel(coder, new ThoroughBook(shelves, symbols, headStart), this, items);
    }

    @Override
    public void write(ByteWriter page) {
        page.writeByte(THOROUGH | (pace - 1) << 3 | (shelfBits - 1));
        page.writeVarint(headStart);
    }
}
