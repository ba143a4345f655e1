package dev.refrain.internal.classic.scheme.lz78;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.equality.fingerprint.FingerprintMap;
import dev.refrain.internal.equality.fingerprint.Fingerprints;
import dev.refrain.internal.equality.fingerprint.Residue;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import org.jspecify.annotations.Nullable;

/**
 * Finds long phrases in a grammar's text without reading them. Every prefix of a phrase is a phrase, so the longest one
 * at a position is found by binary search on its length (Goto and others, Theorem 25). Only phrases of two or more
 * whole strides are kept, by fingerprint; the parser walks the trie for the first stride and for the rest.
 */
final class LongPhrases {
    static final int STRIDE = 64;

    /** A phrase that the text has at some position. */
    record Match(int phrase, long length) {}

    private final BinaryGrammar grammar;
    private final MemoryLedger ledger;
    private final FingerprintMap phrases;
    private long mostStrides;

    /** Made with the first long phrase, which ordinary prose never has. */
    private @Nullable Fingerprints fingerprints;

    LongPhrases(BinaryGrammar grammar, MemoryLedger ledger) {
        this.grammar = grammar;
        this.ledger = ledger;
        this.phrases = new FingerprintMap(ledger);
    }

    /** Takes note of a new phrase, which the text has at {@code position}. */
    void add(int phrase, long position, long length) throws LimitExceededException {
        if (length % STRIDE != 0 || length == STRIDE) {
            return;
        }
        if (fingerprints == null) {
            fingerprints = new Fingerprints(grammar, ledger);
        }
        Residue before = fingerprints.prefix(position);
        phrases.put(fingerprints.between(before, fingerprints.prefix(position + length), length), phrase);
        mostStrides = Math.max(mostStrides, length / STRIDE);
    }

    /** The longest kept phrase at a position, if there is one. */
    @Nullable
    Match longestAt(long position) {
        if (fingerprints == null) {
            return null;
        }
        Residue before = fingerprints.prefix(position);
        Match best = null;
        long low = 2;
        long high = Math.min(mostStrides, (grammar.length(grammar.root()) - position) / STRIDE);
        // The longest is tried first: in a run or a short period it is nearly always the answer.
        for (long strides = high; low <= high; strides = (low + high) >>> 1) {
            long length = strides * STRIDE;
            int phrase = phrases.get(fingerprints.between(before, fingerprints.prefix(position + length), length));
            if (phrase == FingerprintMap.ABSENT) {
                high = strides - 1;
            } else {
                best = new Match(phrase, length);
                low = strides + 1;
            }
        }
        return best;
    }
}
