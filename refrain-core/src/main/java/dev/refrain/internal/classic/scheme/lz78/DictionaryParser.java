package dev.refrain.internal.classic.scheme.lz78;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One LZ78 or LZW parse, of bytes or of a grammar. From a grammar it reads a bounded number of bytes for each factor,
 * however long, and leaves the rest to {@link LongPhrases}.
 */
final class DictionaryParser {
    private static final int OUTPUT_BYTES_PER_FACTOR = 5;

    /** Parsing takes less than storing the result does, or than composing its checksum from its rules. */
    private static final int STORING_BYTES_PER_FACTOR = 23;

    private static final int CHECKING_BYTES_PER_FACTOR = 29;
    private static final int WINDOW_BYTES = LongPhrases.STRIDE;
    private static final int FACTORS_PER_CHECK = 1 << 12;
    private static final int EMPTY_PHRASE = 0;

    private final DictionaryScheme scheme;
    private final long length;
    private final Budget budget;
    private final String job;
    private final MemoryLedger ledger;

    /** Entry {@code i} is phrase {@code i + 1}: its parent and its last byte. */
    private final PairIndex trie;

    private @Nullable BinaryGrammar grammar;
    private @Nullable LongPhrases longPhrases;
    private byte[] window = new byte[0];
    private long windowStart;
    private long windowEnd;
    private long longestPhrase;
    private long lastLength;

    /** The phrase that ends the text with no byte to follow it, if any. */
    private int lastPhrase = EMPTY_PHRASE;

    /** Refuses at once a text so long that its parse cannot fit. */
    DictionaryParser(DictionaryScheme scheme, long length, Budget budget) throws LimitExceededException {
        this.scheme = scheme;
        this.length = length;
        this.budget = budget;
        this.job = scheme.schemeName + " of this text";
        this.ledger = new MemoryLedger(budget, job);
        this.trie = new PairIndex(ledger);
        for (int value = 0; value < scheme.presetPhrases; value++) {
            trie.intern(EMPTY_PHRASE, value);
            longestPhrase = 1;
        }
        requireRoom(0);
    }

    /** The heap for a text in which every phrase is as short as it can be. */
    static long memoryNeeded(DictionaryScheme scheme, long length) {
        long factors = 1;
        long remaining = length;
        for (int phraseLength = 2 - scheme.extraByte; remaining > 0; phraseLength++) {
            int advance = phraseLength - 1 + scheme.extraByte;
            long distinct = 1L << Math.min(Byte.SIZE * phraseLength, 62);
            long taken = Math.min(distinct, (remaining + advance - 1) / advance);
            factors += taken;
            remaining -= taken * advance;
        }
        return length + (PairIndex.MAX_BYTES_PER_PAIR + OUTPUT_BYTES_PER_FACTOR) * factors + (1 << 16);
    }

    Form parse(byte[] text) throws IOException {
        ledger.reserve(text.length);
        window = text;
        windowEnd = text.length;
        return parse();
    }

    Form parse(Rules rules) throws IOException {
        grammar = BinaryGrammar.shallow(rules, ledger);
        longPhrases = new LongPhrases(grammar, ledger);
        window = new byte[WINDOW_BYTES];
        return parse();
    }

    private Form parse() throws IOException {
        for (long position = 0; position < length; ) {
            if (factorCount() % FACTORS_PER_CHECK == 0 || factorCount() >= budget.maxSize()) {
                Budget.checkInterrupt();
                requireRoom(position);
            }
            position = parseFactor(position);
        }
        ledger.reserve((long) OUTPUT_BYTES_PER_FACTOR * factorCount());
        return scheme == DictionaryScheme.LZ78 ? phrases() : codes();
    }

    /** Returns where the next factor starts. */
    private long parseFactor(long start) throws LimitExceededException {
        int known = trie.size();
        int phrase = EMPTY_PHRASE;
        long end = start;
        // After a long phrase the next is likely to be long too, and its first stride need not be read.
        long jumpAt = lastLength > 2 * LongPhrases.STRIDE ? start : start + LongPhrases.STRIDE;
        while (end < length) {
            if (end == jumpAt && longPhrases != null) {
                jumpAt = -1;
                LongPhrases.Match match = longPhrases.longestAt(start);
                if (match != null) {
                    phrase = match.phrase();
                    end = start + match.length();
                    continue;
                }
            }
            phrase = trie.intern(phrase, byteAt(end++)) + 1;
            if (phrase > known) {
                lastLength = end - start;
                longestPhrase = Math.max(longestPhrase, lastLength);
                if (longPhrases != null) {
                    longPhrases.add(phrase, start, end - start);
                }
                return end - 1 + scheme.extraByte;
            }
        }
        lastPhrase = phrase;
        return length;
    }

    private int byteAt(long position) {
        if (position >= windowEnd) {
            windowStart = position;
            windowEnd = Math.min(length, position + WINDOW_BYTES);
            Objects.requireNonNull(grammar).read(position, window, (int) (windowEnd - position));
        }
        return window[(int) (position - windowStart)] & 0xFF;
    }

    private int factorCount() {
        return trie.size() - scheme.presetPhrases + (lastPhrase == EMPTY_PHRASE ? 0 : 1);
    }

    /** Refuses if even the fewest factors that could cover the text from {@code position} are too many. */
    private void requireRoom(long position) throws LimitExceededException {
        long atLeast = factorCount() + fewestFactors(length - position, longestPhrase + scheme.extraByte);
        String what = job + ", with at least " + atLeast + " factors since a phrase grows by one byte at a time,";
        budget.requireSize(atLeast, what);
        new MemoryLedger(budget, what).requireCount(atLeast, PairIndex.MAX_SIZE, "phrases");
        budget.requireMemory((grammar == null ? STORING_BYTES_PER_FACTOR : CHECKING_BYTES_PER_FACTOR) * atLeast, what);
    }

    /** A lower bound on k, where {@code first + (first + 1) + ...} must reach {@code bytes} in k terms. */
    private static long fewestFactors(long bytes, long first) {
        double half = first - 0.5;
        double root = 2.0 * bytes / (Math.sqrt(half * half + 2.0 * bytes) + half);
        // The allowance for rounding keeps the bound true.
        return (long) Math.ceil(root * (1 - 1e-12));
    }

    private Form phrases() {
        int[] parents = new int[factorCount()];
        byte[] bytes = new byte[trie.size()];
        for (int i = 0; i < parents.length; i++) {
            parents[i] = i < bytes.length ? trie.left(i) : lastPhrase;
        }
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) trie.right(i);
        }
        return new Form.Phrases(parents, bytes);
    }

    /** A factor is the parent of the phrase that it adds. Codes leave out the empty phrase, so they are one less. */
    private Form codes() {
        int[] codes = new int[factorCount()];
        for (int i = 0; i < codes.length; i++) {
            int added = scheme.presetPhrases + i;
            codes[i] = (added < trie.size() ? trie.left(added) : lastPhrase) - 1;
        }
        return new Form.Codes(codes);
    }
}
