package dev.refrain.internal.grammar;

import static dev.refrain.internal.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Balances rules of any depth. Neighbouring items with short texts share one leaf, so reads are quick and nodes few;
 * the leaves' pages still know their rules, and are expanded only when read.
 */
public final class RulesToGrammar {
    /** The heap of one {@link Grammar} node. */
    public static final int NODE_BYTES = 32;

    /** The longest text that is spelt out in a leaf wherever it is used. */
    public static final int SHORT_BYTES = 32;

    private static final int PAGE_BYTES = 64 << 20;

    private final Rules rules;
    private final long[] lengths;
    private final @Nullable Grammar[] built;
    private final int[] shortSymbols;
    private final Rules shortRules;
    private ShortsPage page;
    private long heapBytes;

    private GrammarBuilder body = new GrammarBuilder();
    private int leafOffset;
    private int lastHeight;

    private RulesToGrammar(Rules source) {
        rules = RulesCompactor.compact(source);
        lengths = rules.lengths();
        built = new Grammar[lengths.length];
        shortSymbols = new int[lengths.length];
        shortRules = collectShortRules();
        page = new ShortsPage(shortRules);
    }

    /** The text of the rules, which must be at most {@link Grammar#MAX_LENGTH} long. */
    public static Grammar convert(Rules rules) {
        RulesToGrammar conversion = new RulesToGrammar(rules);
        for (int rule = 0; rule < conversion.rules.start(); rule++) {
            conversion.define(rule);
        }
        return conversion.build(conversion.rules.start());
    }

    /** The same, refusing as soon as the nodes and pages would pass the budget. */
    public static Grammar convert(Rules rules, Budget budget) throws IOException {
        long working = 3 * rules.heapBytes() + 24L * rules.count();
        budget.requireMemory(working, "balancing the grammar");
        RulesToGrammar conversion = new RulesToGrammar(rules);
        long allowed = budget.usableMemory() - working;
        int start = conversion.rules.start();
        for (int rule = 0; rule <= start; rule++) {
            long needed = conversion.heapBytes + conversion.bound(rule);
            if (needed > allowed) {
                budget.requireMemory(working + needed, "balancing the grammar");
            }
            Budget.checkInterrupt();
            if (rule < start) {
                conversion.define(rule);
            }
        }
        return conversion.build(start);
    }

    /** About the most heap that building a rule takes. */
    private long bound(int rule) {
        long bytes = 0;
        for (int item = rules.begin(rule); item < rules.end(rule); item++) {
            long length = lengths[rules.symbol(item)] * rules.repeat(item);
            int doublings = Long.SIZE - Long.numberOfLeadingZeros(rules.repeat(item));
            bytes += length <= SHORT_BYTES ? length : 3L * NODE_BYTES * doublings;
        }
        return bytes;
    }

    private Rules collectShortRules() {
        Rules.Builder shorts = new Rules.Builder();
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            shortSymbols[symbol] = symbol;
        }
        for (int rule = 0; rule < rules.start(); rule++) {
            if (lengths[FIRST_RULE + rule] <= SHORT_BYTES) {
                for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                    for (long i = 0; i < rules.repeat(item); i++) {
                        shorts.add(shortSymbols[rules.symbol(item)]);
                    }
                }
                shortSymbols[FIRST_RULE + rule] = shorts.endRule();
            }
        }
        return shorts.build();
    }

    private void define(int rule) {
        if (lengths[FIRST_RULE + rule] > SHORT_BYTES) {
            built[FIRST_RULE + rule] = build(rule);
        }
    }

    private Grammar build(int rule) {
        lastHeight = -1;
        for (int item = rules.begin(rule); item < rules.end(rule); item++) {
            int symbol = rules.symbol(item);
            long repeat = rules.repeat(item);
            Grammar unit = built[symbol];
            if (unit == null && lengths[symbol] * repeat <= 2 * SHORT_BYTES) {
                spell(symbol, repeat);
                continue;
            }
            append(endLeaf());
            if (unit == null) {
                long perLeaf = 2 * SHORT_BYTES / lengths[symbol];
                spell(symbol, perLeaf);
                Grammar leaf = endLeaf();
                append(leaf.repeat(repeat / perLeaf));
                append(leaf.slice(0, repeat % perLeaf * lengths[symbol]));
            } else {
                append(unit.repeat(repeat));
            }
            heapBytes += 2L * NODE_BYTES * (Long.SIZE - 1 - Long.numberOfLeadingZeros(repeat));
        }
        append(endLeaf());
        Grammar text = body.build();
        body = new GrammarBuilder();
        return text;
    }

    private void spell(int symbol, long repeat) {
        if (page.length > PAGE_BYTES - 2 * SHORT_BYTES) {
            append(endLeaf());
            page = new ShortsPage(shortRules);
            leafOffset = 0;
        }
        for (long i = 0; i < repeat; i++) {
            page.items.add(shortSymbols[symbol]);
        }
        page.length += (int) (lengths[symbol] * repeat);
        heapBytes += (lengths[symbol] + Integer.BYTES) * repeat;
    }

    /** What has been spelt since the last call. */
    private Grammar endLeaf() {
        Grammar leaf = Grammar.of(page, leafOffset, page.length - leafOffset);
        leafOffset = page.length;
        return leaf;
    }

    private void append(Grammar piece) {
        if (piece.length() > 0) {
            body.append(piece);
            heapBytes += NODE_BYTES * (1L + (lastHeight < 0 ? 0 : Math.abs(piece.height() - lastHeight)));
            lastHeight = piece.height();
        }
    }

    /** A row of short symbols. It grows only until the conversion returns. */
    private static final class ShortsPage implements Page {
        private final Rules shortRules;
        private final Ints items = new Ints();
        private int length;
        private volatile byte @Nullable [] bytes;

        ShortsPage(Rules shortRules) {
            this.shortRules = shortRules;
        }

        @Override
        public int length() {
            return length;
        }

        @Override
        public byte[] bytes() {
            byte[] present = bytes;
            return present != null ? present : expandOnce();
        }

        private synchronized byte[] expandOnce() {
            byte[] present = bytes;
            if (present == null) {
                present = RulesExpander.expand(rules(), length);
                bytes = present;
            }
            return present;
        }

        @Override
        public Rules rules() {
            return shortRules.withStart(items.toArray());
        }
    }
}
