package dev.refrain.internal.classic.scheme.bisection;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.equality.fingerprint.FingerprintMap;
import dev.refrain.internal.equality.fingerprint.Fingerprints;
import dev.refrain.internal.equality.fingerprint.Residue;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import java.io.IOException;

/**
 * Bisects a grammar's text from the top down, entering only the pieces not met before (Goto and others, Theorems 15
 * and 19, with fingerprints for the tests of equality). Each rule of the result costs one descent of the grammar.
 */
final class GrammarBisection {
    /** A new piece this short is read, which costs less than a descent for each of its parts. */
    private static final int SHORT_PIECE = 64;

    private final BinaryGrammar grammar;
    private final Pieces pieces;
    private final Fingerprints fingerprints;
    private final FingerprintMap known;
    private final byte[] buffer = new byte[SHORT_PIECE];

    GrammarBisection(BinaryGrammar grammar, Pieces pieces, MemoryLedger ledger) throws LimitExceededException {
        this.grammar = grammar;
        this.pieces = pieces;
        this.fingerprints = new Fingerprints(grammar, ledger);
        this.known = new FingerprintMap(ledger);
    }

    /** The symbol of the whole text. */
    int bisect(Budget budget) throws IOException {
        long length = grammar.length(grammar.root());
        refuseIfHopeless(length, budget);
        return piece(0, length, fingerprints.prefix(0), fingerprints.prefix(length));
    }

    private void refuseIfHopeless(long length, Budget budget) throws IOException {
        long fitting = budget.usableMemory() / (PairIndex.MIN_BYTES_PER_PAIR + Pieces.OUTPUT_BYTES_PER_RULE);
        long limit = Math.min(Math.min(fitting, PairIndex.MAX_SIZE), budget.maxSize());
        long crowded = PieceSampler.crowdedLength(fingerprints, length, limit, budget);
        if (crowded > 0) {
            String what =
                    "bisection of this text, which has over " + limit + " distinct pieces of " + crowded + " bytes,";
            budget.requireSize(limit + 1, what);
            MemoryLedger ledger = new MemoryLedger(budget, what);
            ledger.requireCount(limit + 1, PairIndex.MAX_SIZE, "rules");
            throw ledger.overBudget();
        }
    }

    /** Takes the fingerprints of the text before the piece and through it. Recurses at most 62 deep. */
    private int piece(long from, long length, Residue before, Residue through) throws IOException {
        Residue fingerprint = fingerprints.between(before, through, length);
        int symbol = known.get(fingerprint);
        if (symbol != FingerprintMap.ABSENT) {
            return symbol;
        }
        Budget.checkInterrupt();
        if (length <= SHORT_PIECE) {
            grammar.read(from, buffer, (int) length);
            symbol = pieces.bisect(buffer, 0, (int) length);
        } else {
            long half = Pieces.split(length);
            Residue middle = fingerprints.prefix(from + half);
            int left = piece(from, half, before, middle);
            symbol = pieces.join(left, piece(from + half, length - half, middle, through));
        }
        known.put(fingerprint, symbol);
        return symbol;
    }
}
