package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * Codes rules as a partial parse tree: each is defined where it is first used, so that use costs about a bit, and
 * rules are numbered as their definitions end. {@link RuleOrder} keeps the order that this loses.
 */
final class RulesCoder {
    private static final int MEMORY = 255;

    /** What went before an item in its rule: nothing, a reference, or a definition. */
    private static final int FIRST = 0;

    private static final int AFTER_REFERENCE = 1;
    private static final int AFTER_DEFINITION = 2;

    private final RangeCoder coder;
    private final int count;
    private final boolean hasRepeats;
    private final SymbolModel symbols;
    private final BitModel defines = new BitModel(3 * SymbolModel.DEPTHS, MEMORY);
    private final BitModel reused = new BitModel(3 * SymbolModel.DEPTHS, MEMORY);
    private final NumberModel arities = new NumberModel(2, 3);
    private final NumberModel repeats = new NumberModel(1, 2);

    RulesCoder(RangeCoder coder, int count, boolean hasRepeats) {
        this.coder = coder;
        this.count = count;
        this.hasRepeats = hasRepeats;
        this.symbols = new SymbolModel(coder, count);
    }

    /** Writes rules that are numbered in {@link Rules#postOrder post-order}. */
    void encode(Rules rules) throws IOException {
        byte[] uses = new byte[count];
        for (int item = 0; item < rules.items(); item++) {
            int child = rules.symbol(item) - FIRST_RULE;
            if (child >= 0 && uses[child] < 2) {
                uses[child]++;
            }
        }
        Ints suspended = new Ints();
        int defined = 0;
        for (int root = 0; root < count; root++) {
            if (uses[root] > 0) {
                continue;
            }
            int rule = root;
            int item = rules.begin(rule);
            int state = FIRST;
            arities.code(coder, 0, rules.end(rule) - item);
            while (defined <= root) {
                SequenceCoder.checkpoint(coder, item + 1);
                int depth = Math.min(suspended.size() / 2, SymbolModel.DEPTHS - 1);
                if (item == rules.end(rule)) {
                    int first = item == rules.begin(rule) ? 0 : rules.symbol(rules.begin(rule));
                    endDefinition(defined++, first, 3 * depth + state, uses[rule] > 1);
                    if (rule != root) {
                        item = suspended.pop();
                        rule = suspended.pop();
                        codeRepeat(rules.repeat(item++));
                        state = AFTER_DEFINITION;
                    }
                } else if (defines.code(coder, 3 * depth + state, rules.symbol(item) >= FIRST_RULE + defined ? 1 : 0)
                        == 1) {
                    suspended.add(rule);
                    suspended.add(item);
                    rule = rules.symbol(item) - FIRST_RULE;
                    item = rules.begin(rule);
                    state = FIRST;
                    arities.code(coder, 1, rules.end(rule) - item - 1);
                } else {
                    symbols.codeSymbol(depth, rules.symbol(item));
                    codeRepeat(rules.repeat(item++));
                    state = AFTER_REFERENCE;
                }
            }
        }
    }

    /** Reads rules with exactly this many items in all. */
    Rules decode(int items) throws IOException {
        int[] begins = new int[count + 1];
        // Finished rules fill these arrays from the left. Open ones have their places reserved from the right.
        int[] body = new int[items];
        long[] counts = new long[hasRepeats ? items : 0];
        Ints suspended = new Ints();
        int reserved = items;
        int defined = 0;
        int steps = 0;
        while (defined < count) {
            int end = reserved;
            long rootItems = arities.code(coder, 0, 0);
            if (rootItems == 0 && defined < count - 1) {
                throw new CorruptArchiveException("the volume holds an empty rule");
            }
            reserved = reserve(reserved, rootItems, begins[defined]);
            int item = reserved;
            int state = FIRST;
            while (true) {
                SequenceCoder.checkpoint(coder, ++steps);
                int depth = Math.min(suspended.size() / 2, SymbolModel.DEPTHS - 1);
                int symbol;
                if (item == end) {
                    if (defined == count) {
                        throw new CorruptArchiveException("the volume holds more than its " + count + " rules");
                    }
                    endDefinition(defined, end == reserved ? 0 : body[reserved], 3 * depth + state, false);
                    System.arraycopy(body, reserved, body, begins[defined], end - reserved);
                    if (hasRepeats) {
                        System.arraycopy(counts, reserved, counts, begins[defined], end - reserved);
                    }
                    begins[defined + 1] = begins[defined] + end - reserved;
                    symbol = FIRST_RULE + defined++;
                    reserved = end;
                    if (suspended.size() == 0) {
                        break;
                    }
                    item = suspended.pop();
                    end = suspended.pop();
                    state = AFTER_DEFINITION;
                } else if (defines.code(coder, 3 * depth + state, 0) == 1) {
                    suspended.add(end);
                    suspended.add(item);
                    end = reserved;
                    reserved = reserve(reserved, arities.code(coder, 1, 0) + 1, begins[defined]);
                    item = reserved;
                    state = FIRST;
                    continue;
                } else {
                    symbol = symbols.codeSymbol(depth, 0);
                    state = AFTER_REFERENCE;
                }
                if (hasRepeats) {
                    counts[item] = codeRepeat(1);
                }
                body[item++] = symbol;
            }
        }
        if (begins[count] != items) {
            throw new CorruptArchiveException("the rules hold " + begins[count] + " items instead of " + items);
        }
        return new Rules(count, begins, body, hasRepeats ? counts : null);
    }

    private static int reserve(int reserved, long items, int filled) throws CorruptArchiveException {
        if (items < 0 || items > reserved - filled) {
            throw new CorruptArchiveException("the rules hold more items than the volume declares");
        }
        return reserved - (int) items;
    }

    private void endDefinition(int rule, int firstSymbol, int context, boolean usedAgain) {
        symbols.describe(FIRST_RULE + rule, symbols.firstByte(firstSymbol), symbols.history());
        if (reused.code(coder, context, usedAgain ? 1 : 0) == 1) {
            symbols.offer(FIRST_RULE + rule);
        }
    }

    private long codeRepeat(long repeat) throws CorruptArchiveException {
        long coded = hasRepeats ? repeats.code(coder, 0, repeat - 1) + 1 : 1;
        if (coded < 0) {
            throw new CorruptArchiveException("the volume holds a repeat count of 2^63");
        }
        return coded;
    }
}
