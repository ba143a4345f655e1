package dev.refrain.internal.classic.scheme.sequitur;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;

/**
 * A grammar that grows a byte at a time, and after each has two properties. <i>Digram uniqueness</i>: no pair of
 * neighbouring symbols occurs twice, unless the two overlap. <i>Rule utility</i>: every rule is used at least twice.
 *
 * <p>Restoring them makes the grammar smaller, or keeps its size and makes it so at the next step, so a byte takes
 * constant amortised time.
 */
final class Sequitur {
    private final RuleRings rings;
    private final DigramIndex index;

    /** Nodes whose digrams may be missing from the index. One that has since been freed or reused does no harm. */
    private final Ints unchecked = new Ints();

    Sequitur(MemoryLedger ledger) throws LimitExceededException {
        rings = new RuleRings(ledger);
        index = new DigramIndex(rings, ledger);
    }

    void append(int value) throws LimitExceededException {
        int last = rings.previous(RuleRings.START);
        rings.insertAfter(last, value);
        check(last);
        while (unchecked.size() > 0) {
            check(unchecked.pop());
        }
    }

    Rules finish() throws LimitExceededException {
        index.clear();
        return rings.toRules();
    }

    private void check(int node) throws LimitExceededException {
        int other = rings.startsDigram(node) ? index.putIfAbsent(node) : DigramIndex.NONE;
        if (other == DigramIndex.NONE || other == node) {
            return;
        }
        // Of a run of four, the index may hold the middle digram, which overlaps both of the others.
        if (rings.next(other) == node) {
            other = rings.previous(other);
        } else if (rings.next(node) == other) {
            other = rings.next(other);
        }
        if (rings.symbol(other) == rings.symbol(node)
                && rings.symbol(rings.next(other)) == rings.symbol(rings.next(node))) {
            share(node, other);
        }
    }

    /** Leaves two equal digrams that do not overlap as one, which is a whole rule. */
    private void share(int node, int other) throws LimitExceededException {
        int rule;
        if (isWholeRule(other)) {
            rule = rings.previous(other);
            substitute(node, rule);
        } else if (isWholeRule(node)) {
            rule = rings.previous(node);
            unchecked.add(node);
            substitute(other, rule);
        } else {
            rule = rings.newRule();
            int first = rings.insertAfter(rule, rings.symbol(node));
            rings.insertAfter(first, rings.symbol(rings.next(node)));
            substitute(other, rule);
            substitute(node, rule);
            unchecked.add(first);
        }
        inlineIfUsedOnce(rings.next(rule));
        inlineIfUsedOnce(rings.previous(rule));
    }

    private boolean isWholeRule(int node) {
        int before = rings.previous(node);
        return before != RuleRings.START && before == rings.next(rings.next(node)) && !rings.isSymbol(before);
    }

    private void substitute(int node, int rule) throws LimitExceededException {
        int before = rings.previous(node);
        int second = rings.next(node);
        forget(before);
        forget(node);
        forget(second);
        rings.remove(node);
        rings.remove(second);
        unchecked.add(rings.insertAfter(before, FIRST_RULE + rule));
        unchecked.add(before);
    }

    private void inlineIfUsedOnce(int use) {
        if (rings.isUsedOnce(rings.symbol(use))) {
            forget(rings.previous(use));
            forget(use);
            unchecked.add(rings.previous(use));
            unchecked.add(rings.previous(rings.symbol(use) - FIRST_RULE));
            rings.inline(use);
        }
    }

    /** Takes a digram that is about to change out of the index. In a run, one that overlaps it may take its place. */
    private void forget(int node) {
        if (rings.startsDigram(node) && index.remove(node) && rings.symbol(node) == rings.symbol(rings.next(node))) {
            unchecked.add(rings.previous(node));
            unchecked.add(rings.next(node));
        }
    }
}
