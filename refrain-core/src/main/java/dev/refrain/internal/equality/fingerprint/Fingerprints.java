package dev.refrain.internal.equality.fingerprint;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import java.security.SecureRandom;

/**
 * Karp-Rabin fingerprints of a grammar's substrings, modulo 2^127 - 1 with a random base. Two different strings of up
 * to N bytes share one with a probability below N / 2^126, whatever the text. A byte counts as its value plus 1, so
 * strings of different lengths differ too.
 */
public final class Fingerprints {
    /** Each symbol has its fingerprint, then the base to the power of its length, in two words each. */
    private static final int WORDS = 4;

    private final BinaryGrammar grammar;
    private final long[] words;

    /** The base to the power of 2^i. */
    private final Residue[] squares = new Residue[Long.SIZE - 1];

    /** Takes time linear in the grammar. */
    public Fingerprints(BinaryGrammar grammar, MemoryLedger ledger) throws LimitExceededException {
        this.grammar = grammar;
        ledger.reserve((long) Long.BYTES * WORDS * grammar.symbolCount());
        words = new long[WORDS * grammar.symbolCount()];
        SecureRandom random = new SecureRandom();
        Residue base = new Residue();
        base.add(random.nextLong() >>> 1, random.nextLong());
        squares[0] = base;
        for (int i = 1; i < squares.length; i++) {
            squares[i] = new Residue();
            squares[i].set(squares[i - 1].high, squares[i - 1].low);
            squares[i].multiply(squares[i - 1].high, squares[i - 1].low);
        }
        Residue value = new Residue();
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            value.set(0, symbol + 1);
            store(WORDS * symbol, value);
            store(WORDS * symbol + 2, base);
        }
        for (int symbol = FIRST_RULE; symbol < grammar.symbolCount(); symbol++) {
            int left = WORDS * grammar.left(symbol);
            int right = WORDS * grammar.right(symbol);
            value.set(words[left], words[left + 1]);
            append(value, grammar.right(symbol));
            store(WORDS * symbol, value);
            value.set(words[left + 2], words[left + 3]);
            value.multiply(words[right + 2], words[right + 3]);
            store(WORDS * symbol + 2, value);
        }
    }

    /** The fingerprint of the text before {@code end}, in time of the grammar's height. */
    public Residue prefix(long end) {
        Residue result = new Residue();
        int symbol = grammar.root();
        for (long remaining = end; remaining > 0; ) {
            int part = remaining == grammar.length(symbol) ? symbol : grammar.left(symbol);
            if (grammar.length(part) > remaining) {
                symbol = part;
            } else {
                append(result, part);
                remaining -= grammar.length(part);
                symbol = grammar.right(symbol);
            }
        }
        return result;
    }

    /** The fingerprint of the {@code length} bytes by which one {@link #prefix} is longer than another. */
    public Residue between(Residue shorter, Residue longer, long length) {
        Residue result = new Residue();
        result.set(shorter.high, shorter.low);
        for (long bits = length; bits != 0; bits &= bits - 1) {
            Residue square = squares[Long.numberOfTrailingZeros(bits)];
            result.multiply(square.high, square.low);
        }
        result.subtractFrom(longer);
        return result;
    }

    private void append(Residue fingerprint, int symbol) {
        int at = WORDS * symbol;
        fingerprint.multiply(words[at + 2], words[at + 3]);
        fingerprint.add(words[at], words[at + 1]);
    }

    private void store(int at, Residue value) {
        words[at] = value.high;
        words[at + 1] = value.low;
    }
}
