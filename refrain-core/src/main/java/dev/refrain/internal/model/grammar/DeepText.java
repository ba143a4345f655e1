package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The text of rules that would take far more memory balanced than they do now, such as an LZ78 parse of long phrases.
 * Conversions take the rules as they are, and so do reads until they have cost as much as balancing would.
 */
public final class DeepText implements Grammar.Source {
    private static final String WORK = "balancing the grammar";

    /** Making a node takes about as long as this many steps of a read. */
    private static final int STEPS_PER_NODE = 8;

    private final Rules rules;
    private final long[] lengths;
    private final long nodes;
    private final Budget budget;
    private final AtomicLong steps = new AtomicLong();
    private volatile @Nullable Grammar balanced;
    private volatile boolean tooLarge;

    private DeepText(Rules rules, long[] lengths, long nodes, Budget budget) {
        this.rules = rules;
        this.lengths = lengths;
        this.nodes = nodes;
        this.budget = budget;
    }

    /** The text of compact rules; null if they had better be balanced at once. */
    static @Nullable Grammar ofCostly(Rules compact, Budget budget) {
        if (!ShallowRules.isDeep(compact)) {
            return null;
        }
        Rules rules = compact.hasRepeats() ? RulesCompactor.compact(withoutRepeats(compact)) : compact;
        long[] lengths = rules.lengths();
        long nodes = nodesToBalance(rules, lengths);
        return nodes <= rules.items()
                ? null
                : Grammar.deferred(new DeepText(rules, lengths, nodes, budget), lengths[lengths.length - 1]);
    }

    /** The rules of a text that is all of one of these, as {@link GrammarToRules} would make them; otherwise null. */
    public static @Nullable Rules rulesOf(Grammar text) {
        return text instanceof Grammar.Deferred deferred
                        && deferred.source() instanceof DeepText deep
                        && text.length() == deep.lengths[deep.lengths.length - 1]
                ? deep.rules
                : null;
    }

    /** About a node for each level of each long item that is joined to a longer one. */
    private static long nodesToBalance(Rules rules, long[] lengths) {
        long nodes = 0;
        for (int rule = 0; rule < rules.count(); rule++) {
            int heavy = ShallowRules.heavyItem(rules, rule, lengths);
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                long leaves = item == heavy ? 0 : lengths[rules.symbol(item)] / (2 * RulesToGrammar.SHORT_BYTES);
                nodes += Long.SIZE - Long.numberOfLeadingZeros(leaves);
            }
        }
        return nodes;
    }

    /** Spells each count in binary, with rules that double the symbol. */
    private static Rules withoutRepeats(Rules rules) {
        Rules.Builder out = new Rules.Builder();
        int[] renamed = new int[rules.count()];
        Ints row = new Ints();
        for (int rule = 0; rule < rules.count(); rule++) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int symbol = rules.symbol(item);
                int power = symbol < FIRST_RULE ? symbol : renamed[symbol - FIRST_RULE];
                for (long times = rules.repeat(item); times > 0; times >>= 1) {
                    if (times % 2 == 1) {
                        row.add(power);
                    }
                    power = times > 1 ? out.pair(power, power) : power;
                }
            }
            for (int i = 0; i < row.size(); i++) {
                out.add(row.get(i));
            }
            row.truncate(0);
            renamed[rule] = out.endRule();
        }
        return out.build();
    }

    @Override
    public synchronized Grammar open() throws IOException {
        Grammar text = balanced;
        if (text == null) {
            budget.requireMemory(RulesToGrammar.workingBytes(rules) + RulesToGrammar.NODE_BYTES * nodes, WORK);
            text = RulesToGrammar.balance(rules, budget);
            balanced = text;
        }
        return text;
    }

    @Override
    public boolean read(long position, byte[] target, int offset, int count) throws IOException {
        Grammar text = balanced;
        if (text == null && !tooLarge && steps.get() > STEPS_PER_NODE * nodes) {
            try {
                text = open();
            } catch (LimitExceededException e) {
                tooLarge = true;
            }
        }
        if (text != null) {
            text.read(position, target, offset, count);
        } else {
            steps.addAndGet(walk(position, target, offset, count));
        }
        return true;
    }

    /** Reads from the rules themselves, and returns the items that it passed. */
    private long walk(long position, byte[] target, int offset, int count) {
        Ints suspended = new Ints();
        int item = rules.begin(rules.start());
        int end = rules.items();
        long skip = position;
        long passed = 0;
        for (int done = 0; done < count; passed++) {
            if (item == end) {
                end = suspended.pop();
                item = suspended.pop();
            }
            int symbol = rules.symbol(item++);
            if (skip > 0 && skip >= lengths[symbol]) {
                skip -= lengths[symbol];
            } else if (symbol < FIRST_RULE) {
                target[offset + done++] = (byte) symbol;
            } else {
                if (item < end) {
                    suspended.add(item);
                    suspended.add(end);
                }
                item = rules.begin(symbol - FIRST_RULE);
                end = rules.end(symbol - FIRST_RULE);
            }
        }
        return passed;
    }
}
