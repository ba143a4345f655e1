package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.model.grammar.Ints;
import org.jspecify.annotations.Nullable;

/**
 * Codes references to bytes and rules in constant time: the first byte of the symbol's text, from the two bytes
 * before it; then its tier, which says about how often it has been used; then its place in that tier.
 */
final class SymbolModel {
    static final int DEPTHS = 32;
    static final int BYTES_PER_SYMBOL = 18;

    private static final int TIER_BITS = 5;
    private static final int MOST_USES = (1 << 14) - 1;

    // A symbol's fields sit side by side, so that a reference costs few cache misses.
    private static final int FIELDS = 3;
    private static final int USES = 0;
    private static final int PLACE = 1;
    private static final int ENDS = 2;

    private final RangeCoder coder;
    private final BlendedModel firstBytes = BlendedModel.ofBytes();
    private final BlendedModel tiers = new BlendedModel(TIER_BITS, DEPTHS, 256 * DEPTHS);
    private final @Nullable Ints[] members = new Ints[256 << TIER_BITS];
    private final int[] fields;
    private int history;

    SymbolModel(RangeCoder coder, int rules) {
        this.coder = coder;
        this.fields = new int[Math.multiplyExact(FIELDS, FIRST_RULE + rules)];
        for (int value = 0; value < FIRST_RULE; value++) {
            describe(value, value, value);
        }
    }

    /** The last two bytes of the text so far. */
    int history() {
        return history;
    }

    int firstByte(int symbol) {
        return fields[FIELDS * symbol + ENDS] >>> 16;
    }

    /** Records a symbol's first byte, and the history that a reference to it leaves. */
    void describe(int symbol, int firstByte, int historyAfter) {
        fields[FIELDS * symbol + ENDS] = firstByte << 16 | (historyAfter & 0xFFFF);
    }

    /** Lets a described rule be referred to. */
    void offer(int symbol) {
        enter(symbol, firstByte(symbol) << TIER_BITS | tier(0));
    }

    int codeByte(int value) {
        int coded = firstBytes.codeByte(coder, history, value);
        history = (history << 8 | coded) & 0xFFFF;
        return coded;
    }

    /** Codes a byte or an offered rule. A decoder passes 0. */
    int codeSymbol(int depth, int given) throws CorruptArchiveException {
        int first = firstBytes.codeByte(coder, history, firstByte(given));
        int tier = tiers.code(
                coder, depth, first * DEPTHS + depth, given < FIRST_RULE ? 0 : tier(fields[FIELDS * given + USES]));
        if (tier == 0) {
            history = (history << 8 | first) & 0xFFFF;
            return first;
        }
        int group = first << TIER_BITS | tier;
        Ints peers = members[group];
        if (peers == null || peers.size() == 0) {
            throw new CorruptArchiveException("the volume refers to a rule that it has not defined");
        }
        int place = coder.codeUniform(fields[FIELDS * given + PLACE], peers.size());
        int symbol = peers.get(place);
        int uses = Math.min(fields[FIELDS * symbol + USES] + 1, MOST_USES);
        fields[FIELDS * symbol + USES] = uses;
        if (tier(uses) != tier) {
            int last = peers.pop();
            if (last != symbol) {
                peers.set(place, last);
                fields[FIELDS * last + PLACE] = place;
            }
            enter(symbol, group + 1);
        }
        history = fields[FIELDS * symbol + ENDS] & 0xFFFF;
        return symbol;
    }

    /** Tiers 1 to 4 hold rules of 0 to 3 uses; after that there are two to each doubling. */
    private static int tier(int uses) {
        if (uses < 4) {
            return uses + 1;
        }
        int log = 31 - Integer.numberOfLeadingZeros(uses);
        return 2 * log + 1 + ((uses >> (log - 1)) & 1);
    }

    private void enter(int symbol, int group) {
        Ints peers = members[group];
        if (peers == null) {
            peers = new Ints();
            members[group] = peers;
        }
        fields[FIELDS * symbol + PLACE] = peers.size();
        peers.add(symbol);
    }
}
