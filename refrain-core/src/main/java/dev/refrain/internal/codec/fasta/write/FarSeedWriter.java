package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.SymbolReader;
import java.io.IOException;

/**
 * Makes a volume's side part of seeds from its pieces. A cell gets a seed once the sequence has cost about 450 bytes
 * since the last. So nearly every cell of new bases has one, a near copy has a few, and seeds add about 1% to either.
 */
final class FarSeedWriter {
    // A seed is five bytes: its key, and these two flags.

    /** The cell was copied rather than new, so it is a relative of something that is stored elsewhere. */
    static final long RELATIVE = 1L << FarSeed.KEY_BITS;

    /** A varint follows: the cells without a seed before this one. */
    static final long AFTER_GAP = RELATIVE << 1;

    private static final int BITS_PER_SEED = 3584;
    private static final int BITS_PER_PIECE = 12;

    private final ByteWriter out = new ByteWriter();
    private final FarSeed seed;
    private final int bitsPerResidue;
    private final byte[] cell = new byte[FarSeed.CELL];
    private long position;
    private long skippedCells;
    private int newBases;
    private int unpaidBits;

    FarSeedWriter(ResidueAlphabet alphabet) {
        seed = new FarSeed(alphabet);
        bitsPerResidue = alphabet == ResidueAlphabet.DNA ? 2 : 4;
    }

    /** The side part that a volume would have had, which takes decoding it. */
    static byte[] derive(FastaVolume volume) throws IOException {
        FarSeedWriter writer = new FarSeedWriter(volume.directory().alphabet());
        writer.takeAll(volume);
        return writer.finish(volume.symbols(FastaLimits.HOPS));
    }

    /** Takes all the pieces of a volume. */
    void takeAll(FastaVolume volume) throws IOException {
        SymbolReader symbols = volume.symbols(FastaLimits.HOPS);
        for (int page = 0; page < volume.directory().script().rows(); page++) {
            ScriptPage pieces = volume.pieces(page);
            for (int piece = 0; piece < pieces.count(); piece++) {
                countPiece();
                take(pieces.length(piece), pieces.kind(piece) == ScriptPage.BASES, symbols);
            }
        }
    }

    void countPiece() {
        unpaidBits += BITS_PER_PIECE;
    }

    /** Takes the next symbols, which {@code sequence} can read, with the cell that they start in. */
    void take(long length, boolean areNew, SymbolReader sequence) throws IOException {
        for (long left = length; left > 0; ) {
            int step = (int) Math.min(left, FarSeed.CELL - position % FarSeed.CELL);
            newBases += areNew ? step : 0;
            position += step;
            left -= step;
            if (position % FarSeed.CELL == 0) {
                endCell(FarSeed.CELL, sequence);
            }
        }
    }

    /** The side part, which is empty if there is no seed. */
    byte[] finish(SymbolReader sequence) throws IOException {
        if (position % FarSeed.CELL > 0) {
            endCell((int) (position % FarSeed.CELL), sequence);
        }
        return out.toArray();
    }

    private void endCell(int length, SymbolReader sequence) throws IOException {
        unpaidBits = Math.min(unpaidBits + bitsPerResidue * newBases, 2 * BITS_PER_SEED);
        if (unpaidBits >= BITS_PER_SEED && findSeed(length, sequence)) {
            long fields = seed.key() | (newBases < length / 16 ? RELATIVE : 0) | (skippedCells > 0 ? AFTER_GAP : 0);
            out.writeInt((int) fields);
            out.writeByte((int) (fields >>> Integer.SIZE));
            if (skippedCells > 0) {
                out.writeVarint(skippedCells);
            }
            skippedCells = 0;
            unpaidBits -= BITS_PER_SEED;
        } else {
            skippedCells++;
        }
        newBases = 0;
    }

    private boolean findSeed(int length, SymbolReader sequence) throws IOException {
        sequence.read(position - length, cell, length);
        return seed.find(cell, 0, length);
    }
}
