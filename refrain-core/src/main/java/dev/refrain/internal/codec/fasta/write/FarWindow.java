package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.FarPosition;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.SymbolBlocks;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import java.io.IOException;

/** The sequences of the volumes in a {@link FarSeedIndex}, by {@link FarPosition}, read a block at a time when compared. */
final class FarWindow extends SymbolBlocks {
    private static final int BLOCK_BITS = 13;
    private static final int KEPT = 128;

    private final FarSeedIndex index;
    private final byte[][] blocks = new byte[KEPT][];

    /** The number of the block in each slot, which is negative once there is one. */
    private final long[] numbers = new long[KEPT];

    private int lastSource = -1;
    private long lastLength;

    FarWindow(FarSeedIndex index) {
        super(BLOCK_BITS);
        this.index = index;
    }

    /** The symbols of the volume that a position lies in; 0 if the position is past them. */
    long lengthAround(long position) throws IOException {
        int source = FarPosition.source(position);
        if (position >= 0 || FarPosition.offset(position) >= FastaLimits.VOLUME_TEXT) {
            return 0;
        }
        if (source != lastSource) {
            lastLength = index.open(source).symbolCount();
            lastSource = source;
        }
        return FarPosition.offset(position) < lastLength ? lastLength : 0;
    }

    @Override
    protected byte[] block(long position) throws IOException {
        long number = position >> BLOCK_BITS;
        int slot = (int) (number + 37L * FarPosition.source(position)) & (KEPT - 1);
        if (numbers[slot] != number) {
            load(slot, number);
        }
        return blocks[slot];
    }

    private void load(int slot, long number) throws IOException {
        if (numbers[slot] == 0) {
            blocks[slot] = new byte[1 << BLOCK_BITS];
        }
        FastaVolume volume = index.open(FarPosition.source(number << BLOCK_BITS));
        long from = FarPosition.offset(number << BLOCK_BITS);
        int count = (int) Math.min(1 << BLOCK_BITS, volume.symbolCount() - from);
        // The copy that is made of these symbols will be one hop itself.
        volume.symbols(FastaLimits.HOPS - 1).read(from, blocks[slot], count);
        numbers[slot] = number;
    }
}
