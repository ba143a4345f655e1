package dev.refrain.internal.codec.phrase.book;

import dev.refrain.internal.model.grammar.Rules;
import java.io.InterruptedIOException;

/** Chooses a page's phrase book: proposes phrases, drops those that do not pay, parses again, and repeats. */
public final class PhraseSearch {
    /** About what defining a phrase costs. */
    private static final double PHRASE_BITS = 5;

    /** Later searches find few pairs, so they take them in fewer passes. */
    private static final double LATER_PASS_RATIO = 0.1;

    private PhraseSearch() {}

    /** The text's rules, numbered in the order in which their first occurrences end. The text is not empty. */
    public static Rules run(byte[] text, Recipe recipe) throws InterruptedIOException {
        Rules rules = new PairMerger(WordDraft.firstDraft(text, recipe.wordBytes()), recipe.passRatio()).run();
        for (int round = 1; round <= recipe.rounds(); round++) {
            // Early rounds spare weak phrases, which a better parse may yet find uses for.
            rules = PhrasePruner.prune(rules, PHRASE_BITS * round / recipe.rounds(), recipe.useBits());
            rules = new Reparser(text, rules, recipe.parsedLength()).run();
            if (round < recipe.rounds()) {
                rules = new PairMerger(RuleDraft.of(rules), LATER_PASS_RATIO).run();
            }
        }
        return PhrasePruner.prune(rules, PHRASE_BITS, recipe.useBits());
    }
}
