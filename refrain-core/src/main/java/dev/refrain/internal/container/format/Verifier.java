package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.Newlines;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Checks that volumes hold the text that their headers promise, in time that follows their stored size. One is used for
 * an archive's volumes in order, on one thread, since a volume may copy all that the earlier ones store.
 */
public final class Verifier {
    /** Up to this much text for each stored byte, decoding is quicker than composing checksums over the grammar. */
    private static final int DECODED_PER_STORED_BYTE = 4096;

    /** A volume that copies from others may be decoded up to this length, since its grammar needs all of theirs. */
    private static final long DECODED_WITH_SOURCES = 1L << 32;

    /** A node that is kept from leaving the cache, and its checksum. */
    private static final int HEAP_PER_NODE = 128;

    private final Budget budget;

    /** Of the nodes that a chain of volumes shares. */
    private GrammarChecksum shared = new GrammarChecksum();

    /** The text that the bytes stored so far still pay for decoding. */
    private long allowance;

    public Verifier(Budget budget) {
        this.budget = budget;
    }

    /** Checks one volume, without knowing how much is stored before it. */
    public static void verify(Volume volume, Budget budget) throws IOException {
        Verifier verifier = new Verifier(budget);
        verifier.allowance = DECODED_WITH_SOURCES;
        verifier.verifyNext(volume);
    }

    public void verifyNext(Volume volume) throws IOException {
        verifyParts(volume);
        verifyText(volume);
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

    void verifyText(Volume volume) throws IOException {
        long length = volume.header().length();
        long paidFor = volume.partBytes() * DECODED_PER_STORED_BYTE;
        allowance += paidFor;
        if (length > paidFor && Codecs.sources(volume, budget).length == 0) {
            compose(volume, new GrammarChecksum());
        } else if (length <= Math.max(paidFor, Math.min(allowance, DECODED_WITH_SOURCES))) {
            allowance -= length;
            decodeCountingLines(volume, budget);
        } else {
            composeWithSources(volume);
        }
    }

    private void composeWithSources(Volume volume) throws IOException {
        if (shared.nodeCount() > budget.usable(Budget.Share.WORKING) / HEAP_PER_NODE) {
            shared = new GrammarChecksum();
        }
        try {
            compose(volume, shared);
        } catch (LimitExceededException tooManySources) {
            if (volume.header().length() > DECODED_WITH_SOURCES) {
                throw tooManySources;
            }
            decodeCountingLines(volume, budget);
        }
    }

    private void compose(Volume volume, GrammarChecksum checksums) throws IOException {
        Grammar text = Codecs.open(volume, new Cache(budget.usable(Budget.Share.CACHE)), budget);
        CheckedText.requireChecksum(volume.header(), checksums.checksum(text));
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
