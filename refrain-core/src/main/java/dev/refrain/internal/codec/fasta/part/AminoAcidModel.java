package dev.refrain.internal.codec.fasta.part;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/** Codes a page of new amino acids by their frequencies alone: an amino acid says next to nothing of the next. */
public final class AminoAcidModel {
    private static final int CODE_BITS = 5;

    private AminoAcidModel() {}

    public static byte[] encode(byte[] codes) {
        RangeEncoder coder = new RangeEncoder();
        BitModel model = newModel();
        for (byte code : codes) {
            model.codeTree(coder, 0, CODE_BITS, code);
        }
        return coder.finish();
    }

    public static BasePage decode(byte[] part, int count) throws CorruptArchiveException {
        RangeDecoder coder = new RangeDecoder(part, 0);
        BitModel model = newModel();
        byte[] symbols = new byte[count];
        for (int at = 0; at < count; at++) {
            int code = model.codeTree(coder, 0, CODE_BITS, 0);
            if (code >= ResidueAlphabet.PROTEIN.codeCount()) {
                throw new CorruptArchiveException("a FASTA volume's page of amino acids has an impossible code");
            }
            symbols[at] = ResidueAlphabet.PROTEIN.symbol(code);
        }
        coder.requireInput("a FASTA volume's page of amino acids");
        return BasePage.ofSymbols(symbols);
    }

    private static BitModel newModel() {
        return new BitModel(1 << CODE_BITS, 1023);
    }
}
