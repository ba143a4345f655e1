package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;

/** Checks that a volume holds the text that its header promises, in time that follows its stored size. */
public final class Verifier {
    /** Up to this much text for each stored byte, decoding is quicker than composing checksums over the grammar. */
    private static final int DECODED_PER_STORED_BYTE = 4096;

    private Verifier() {}

    public static void verify(Volume volume, Budget budget) throws IOException {
        long stored = 0;
        for (int part = 0; part < volume.partCount(); part++) {
            Budget.checkInterrupt();
            stored += volume.part(part).length;
        }
        if (volume.header().length() <= stored * DECODED_PER_STORED_BYTE) {
            Codecs.decode(volume, OutputStream.nullOutputStream(), budget);
        } else {
            Grammar text = Codecs.open(volume, new Cache(budget.usableMemory() / 2), budget);
            CheckedText.requireChecksum(volume.header(), GrammarChecksum.of(text));
        }
    }
}
