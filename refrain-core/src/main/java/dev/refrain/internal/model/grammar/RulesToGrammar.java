package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Balances rules of any depth. Neighbouring items with short texts share one leaf, so reads are quick and nodes few;
 * the leaves' pages still know their rules, and are expanded only when read.
 *
 * <p>A long rule is kept as a balanced core between two short margins. A chain of rules that each add a byte or two
 * then only lengthens a margin, and pays for a logarithmic concatenation once in {@link #SHORT_BYTES} bytes.
 */
public final class RulesToGrammar {
    /** The heap of one {@link Grammar} node. */
    public static final int NODE_BYTES = 40;

    /** The longest text that is spelt out in a leaf wherever it is used. */
    public static final int SHORT_BYTES = 32;

    private static final int PAGE_BYTES = 64 << 20;
    private static final int STEP_ITEMS = 4096;

    private final Rules rules;
    private final Rules.Builder shortRules = new Rules.Builder();

    // By symbol. A margin is a short rule's symbol times 256 plus its length, or 0. A short text is all head.
    private final long[] heads;
    private final @Nullable Grammar[] cores;
    private final long[] tails;

    private ShortsPage page = new ShortsPage(shortRules);
    private int leafOffset;
    private int leafItem;
    private GrammarBuilder body = new GrammarBuilder();
    private int lastHeight;
    private long heapBytes;
    private int rule;
    private int item;

    private RulesToGrammar(Rules rules) {
        this.rules = rules;
        heads = new long[FIRST_RULE + rules.count()];
        cores = new Grammar[heads.length];
        tails = new long[heads.length];
        for (int value = 0; value < FIRST_RULE; value++) {
            heads[value] = margin(value, 1);
        }
    }

    /**
     * The text of the rules, which must be at most {@link Grammar#MAX_LENGTH} long. Refuses as soon as the nodes and
     * pages would pass the budget. Rules that are costly to balance become a {@link DeepText}.
     */
    public static Grammar convert(Rules rules, Budget budget) throws IOException {
        budget.requireMemory(workingBytes(rules), "balancing the grammar");
        Rules compact = RulesCompactor.compact(rules);
        Grammar postponed = DeepText.ofCostly(compact, budget);
        return postponed != null ? postponed : balance(compact, budget);
    }

    static long workingBytes(Rules rules) {
        return 3 * rules.heapBytes() + 24L * rules.count();
    }

    /** Takes compact rules. */
    static Grammar balance(Rules rules, Budget budget) throws IOException {
        long working = workingBytes(rules);
        RulesToGrammar conversion = new RulesToGrammar(rules);
        while (conversion.item < conversion.rules.items()) {
            conversion.advance(Math.min(conversion.rules.items(), conversion.item + STEP_ITEMS));
            Budget.checkInterrupt();
            budget.requireMemory(working + conversion.heapBytes, "balancing the grammar");
        }
        return conversion.finish();
    }

    private void advance(int endItem) {
        for (; item < endItem; item++) {
            if (item == rules.end(rule)) {
                endRule();
            }
            add(rules.symbol(item), rules.repeat(item));
        }
    }

    private Grammar finish() {
        append(endLeaf());
        return body.build();
    }

    private void add(int symbol, long repeat) {
        Grammar core = cores[symbol];
        long perLeaf = core == null ? 2 * SHORT_BYTES / lengthOf(heads[symbol]) : 0;
        if (repeat <= perLeaf) {
            spell(heads[symbol], repeat);
        } else if (core == null) {
            endLeafBeforeCore();
            spell(heads[symbol], perLeaf);
            append(endLeaf().repeat(repeat / perLeaf));
            spell(heads[symbol], repeat % perLeaf);
        } else {
            spell(heads[symbol], 1);
            endLeafBeforeCore();
            append(core);
            if (repeat > 1) {
                spell(tails[symbol], 1);
                spell(heads[symbol], 1);
                append(endLeaf().concat(core).repeat(repeat - 1));
            }
            spell(tails[symbol], 1);
        }
        heapBytes += 3L * NODE_BYTES * (Long.SIZE - 1 - Long.numberOfLeadingZeros(repeat));
    }

    private void endLeafBeforeCore() {
        if (body.length() == 0 && rule < rules.start()) {
            heads[FIRST_RULE + rule] = takeMargin();
        }
        append(endLeaf());
        // What is spelt next is repeated as one leaf, so it must not be split between pages.
        turnFullPage(2 * SHORT_BYTES);
    }

    private void endRule() {
        long[] margins = body.length() == 0 ? heads : tails;
        margins[FIRST_RULE + rule] = takeMargin();
        append(endLeaf());
        if (body.length() > 0) {
            Grammar core = body.build();
            heapBytes += (long) NODE_BYTES * Math.max(0, core.height() - lastHeight - 1);
            cores[FIRST_RULE + rule] = core;
            body = new GrammarBuilder();
        }
        rule++;
    }

    private void spell(long margin, long repeat) {
        if (margin != 0) {
            int bytes = lengthOf(margin) * (int) repeat;
            turnFullPage(bytes);
            for (long i = 0; i < repeat; i++) {
                page.items.add((int) (margin >>> Byte.SIZE));
            }
            page.length += bytes;
        }
    }

    private void turnFullPage(int bytesWanted) {
        if (page.length > PAGE_BYTES - bytesWanted) {
            append(endLeaf());
            page = new ShortsPage(shortRules);
            leafOffset = 0;
            leafItem = 0;
        }
    }

    /** Takes back what has been spelt since the last leaf, if it is short, and returns it as a margin. */
    private long takeMargin() {
        int length = page.length - leafOffset;
        if (length == 0 || length > SHORT_BYTES) {
            return 0;
        }
        int symbol = page.items.get(leafItem);
        if (page.items.size() - leafItem > 1) {
            for (int i = leafItem; i < page.items.size(); i++) {
                shortRules.add(page.items.get(i));
            }
            symbol = shortRules.endRule();
        }
        page.items.truncate(leafItem);
        page.length = leafOffset;
        return margin(symbol, length);
    }

    /** What has been spelt since the last leaf. */
    private Grammar endLeaf() {
        Grammar leaf = Grammar.of(page, leafOffset, page.length - leafOffset);
        heapBytes += leaf.length() + (long) Integer.BYTES * (page.items.size() - leafItem);
        leafOffset = page.length;
        leafItem = page.items.size();
        return leaf;
    }

    /** A low piece costs its nodes only when a taller one follows it, or the rule ends. */
    private void append(Grammar piece) {
        if (piece.length() > 0) {
            heapBytes += NODE_BYTES * (1L + (body.length() == 0 ? 0 : Math.max(0, piece.height() - lastHeight)));
            lastHeight = piece.height();
            body.append(piece);
        }
    }

    private static long margin(int shortSymbol, int length) {
        return (long) shortSymbol << Byte.SIZE | length;
    }

    private static int lengthOf(long margin) {
        return (int) margin & 0xFF;
    }

    /** A row of short symbols. It grows only until the conversion returns. */
    private static final class ShortsPage implements Page {
        private final Rules.Builder shortRules;
        private final Ints items = new Ints();
        private int length;
        private volatile byte @Nullable [] bytes;

        ShortsPage(Rules.Builder shortRules) {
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
            return shortRules.build().withStart(items.toArray());
        }
    }
}
