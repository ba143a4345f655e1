package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.Newlines;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Checks that a volume holds the text that its header promises, in time that follows its stored size. */
public final class Verifier {
    /** Up to this much text for each stored byte, decoding is quicker than composing checksums over the grammar. */
    private static final int DECODED_PER_STORED_BYTE = 4096;

    /** A volume that copies from others is decoded up to this length, since its grammar needs all of theirs. */
    private static final long DECODED_WITH_SOURCES = 1L << 32;

    private Verifier() {}

    public static void verify(Volume volume, Budget budget) throws IOException {
        verifyParts(volume);
        verifyText(volume, budget);
    }

    /** Checks every stored byte against its checksum. */
    static void verifyParts(Volume volume) throws IOException {
        for (int part = 0; part < volume.partCount(); part++) {
            Budget.checkInterrupt();
            volume.part(part);
        }
        for (int type : volume.sideTypes()) {
            volume.side(type);
        }
    }

    static void verifyText(Volume volume, Budget budget) throws IOException {
        long length = volume.header().length();
        if (length <= volume.partBytes() * DECODED_PER_STORED_BYTE
                || (length <= DECODED_WITH_SOURCES && Codecs.sources(volume, budget).length > 0)) {
            decodeCountingLines(volume, budget);
        } else {
            Grammar text = Codecs.open(volume, new Cache(budget.usable(Budget.Share.CACHE)), budget);
            CheckedText.requireChecksum(volume.header(), GrammarChecksum.of(text));
        }
    }

    private static void decodeCountingLines(Volume volume, Budget budget) throws IOException {
        boolean counted = volume.newlines() != Volume.UNCOUNTED;
        long newlines = 0;
        boolean endsLine = false;
        try (TextCursor cursor = Codecs.cursor(volume, budget)) {
            for (ByteBuffer stretch = cursor.next(); stretch != null; stretch = cursor.next()) {
                int end = stretch.arrayOffset() + stretch.limit();
                newlines += counted ? Newlines.count(stretch.array(), end - stretch.remaining(), end) : 0;
                endsLine = stretch.array()[end - 1] == '\n';
            }
        }
        if (counted && (newlines != volume.newlines() || endsLine != volume.endsLine())) {
            throw new CorruptArchiveException("a volume's text does not have the lines that its header gives");
        }
    }
}
