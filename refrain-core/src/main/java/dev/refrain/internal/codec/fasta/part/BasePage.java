package dev.refrain.internal.codec.fasta.part;

/** A page of new residues in memory. Bases lie four to a byte, so that a cache can hold a whole human genome. */
public final class BasePage {
    /** Symbols, or else bases as a packed part has them: from byte 1, the first in the low bits. */
    private final byte[] bytes;

    private final boolean packed;
    private final int count;

    private BasePage(byte[] bytes, boolean packed, int count) {
        this.bytes = bytes;
        this.packed = packed;
        this.count = count;
    }

    static BasePage ofPacked(byte[] part, int count) {
        return new BasePage(part, true, count);
    }

    static BasePage ofSymbols(byte[] symbols) {
        return new BasePage(symbols, false, symbols.length);
    }

    public int count() {
        return count;
    }

    public long heapBytes() {
        return bytes.length;
    }

    /** Writes {@code length} symbols. */
    public void read(int from, byte[] target, int offset, int length) {
        if (!packed) {
            System.arraycopy(bytes, from, target, offset, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            target[offset + i] = Nucleotides.base(code(from + i));
        }
    }

    /** As {@link #read}, for the reverse complement of bases. */
    public void readReversed(int from, byte[] target, int offset, int length) {
        for (int i = 0; i < length; i++) {
            target[offset + length - 1 - i] = Nucleotides.base(code(from + i) ^ Nucleotides.COMPLEMENT_CODE);
        }
    }

    private int code(int at) {
        return bytes[1 + (at >> 2)] >> (2 * (at & 3)) & 3;
    }
}
