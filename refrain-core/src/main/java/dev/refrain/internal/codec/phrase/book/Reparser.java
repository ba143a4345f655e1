package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Rules;
import java.io.InterruptedIOException;

/**
 * Parses the text and every phrase again, at least cost under the present code lengths (Weaver's dynamic programme).
 * Long phrases stay where they stand and only the spans between them are parsed, so the work follows what is new.
 */
final class Reparser {
    private static final int SPAN_BYTES = 1 << 15;
    /** Bounds the automaton, whose states must fit 23 bits. */
    private static final int MAX_PHRASE_BYTES = (1 << 23) - 512;

    private static final int COST_UNIT = 32;

    private final byte[] text;
    private final Rules rules;
    private final int[] lengths;
    private final int[] offsets;
    private final int[] costs;
    private final int maxLength;
    private final PhraseAutomaton automaton;
    private final RuleDraft result;
    private final int[] leastCost;
    private final int[] lastSymbol;

    Reparser(byte[] text, Rules rules, int wantedLength) {
        this.text = text;
        this.rules = rules;
        long[] wideLengths = rules.lengths();
        this.lengths = new int[wideLengths.length];
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            lengths[symbol] = (int) wideLengths[symbol];
        }
        this.offsets = offsets();
        this.costs = costs();
        this.maxLength = lengthThatFits(wantedLength);
        this.automaton = new PhraseAutomaton(text, offsets, lengths, maxLength);
        this.result = new RuleDraft(rules.items() + 2 * rules.count(), rules.start());
        this.leastCost = new int[SPAN_BYTES + maxLength + 1];
        this.lastSymbol = new int[leastCost.length];
    }

    Rules run() throws InterruptedIOException {
        for (int rule = 0; rule < rules.count(); rule++) {
            int whole = rule == rules.start() ? Integer.MAX_VALUE : lengths[FIRST_RULE + rule];
            int from = offsets[FIRST_RULE + rule];
            int to = from;
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int symbol = rules.symbol(item);
                if (lengths[symbol] > maxLength) {
                    parse(from, to, whole);
                    result.add(symbol);
                    from = to + lengths[symbol];
                } else if (to - from >= SPAN_BYTES) {
                    Budget.checkInterrupt();
                    parse(from, to, whole);
                    from = to;
                }
                to += lengths[symbol];
            }
            parse(from, to, whole);
            result.endRule();
        }
        return result.tidy();
    }

    /** Uses only phrases shorter than {@code whole}, so that no phrase comes to contain itself. */
    private void parse(int from, int to, int whole) {
        int size = to - from;
        int state = PhraseAutomaton.NONE;
        for (int end = 1; end <= size; end++) {
            state = automaton.next(state, text[from + end - 1] & 0xFF);
            int symbol = automaton.longest(state);
            if (lengths[symbol] == whole) {
                symbol = automaton.shorter(symbol);
            }
            long best = Long.MAX_VALUE;
            for (; symbol != PhraseAutomaton.NONE; symbol = automaton.shorter(symbol)) {
                best = Math.min(best, (long) (leastCost[end - lengths[symbol]] + costs[symbol]) << 32 | symbol);
            }
            leastCost[end] = (int) (best >>> 32);
            lastSymbol[end] = (int) best;
        }
        // The way back is written over the costs, which are done with.
        int count = 0;
        for (int end = size; end > 0; end -= lengths[lastSymbol[end]]) {
            leastCost[++count] = lastSymbol[end];
        }
        for (; count > 0; count--) {
            result.add(leastCost[count]);
        }
    }

    private int[] offsets() {
        int[] found = new int[lengths.length];
        for (int rule = rules.start(); rule >= 0; rule--) {
            int offset = found[FIRST_RULE + rule];
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                found[rules.symbol(item)] = offset;
                offset += lengths[rules.symbol(item)];
            }
        }
        return found;
    }

    /** A first use is a definition, so it does not count; a symbol with no other is taken to have a quarter. */
    private int[] costs() {
        int[] uses = RuleDraft.uses(rules);
        double all = PortableLog.log2(rules.items() * 4);
        for (int symbol = 0; symbol < uses.length; symbol++) {
            uses[symbol] = (int) ((all - PortableLog.log2(Math.max(1, 4 * (uses[symbol] - 1)))) * COST_UNIT);
        }
        return uses;
    }

    private int lengthThatFits(int wanted) {
        for (int limit = wanted; ; limit /= 2) {
            long bytes = 0;
            for (int symbol = FIRST_RULE; symbol < lengths.length; symbol++) {
                bytes += lengths[symbol] <= limit ? lengths[symbol] : 0;
            }
            if (bytes <= Math.min(MAX_PHRASE_BYTES, Math.max(1 << 18, lengths[lengths.length - 1] / 3))) {
                return limit;
            }
        }
    }
}
