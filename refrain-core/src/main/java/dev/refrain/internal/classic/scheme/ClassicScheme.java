package dev.refrain.internal.classic.scheme;

import dev.refrain.NeedsExpansionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.stream.IntStream;

/** A whole-text scheme from the literature. Stateless; registered in {@link Schemes}. */
public interface ClassicScheme {
    /** The kind of form that it makes. */
    default Class<? extends Form> kind() {
        return Form.Productions.class;
    }

    /** The heap that {@link #fromBytes} needs at most for a text of this length, with the text itself. */
    long memoryNeeded(long length);

    /** Compresses a text, which may be empty. The caller has checked {@link #memoryNeeded}. */
    Form fromBytes(byte[] text, Budget budget) throws IOException;

    /** Whether {@link #fromRules} exists. */
    default boolean restructures() {
        return true;
    }

    /** Whether a text has only one result, so that {@link #fromBytes} can stand in for {@link #fromRules}. */
    default boolean hasOneAnswer() {
        return true;
    }

    /**
     * Compresses the text of some rules without expanding or scanning it, refusing as soon as it would pass the budget.
     * The rules are as {@link GrammarToRules} makes them, and their text is not empty.
     */
    default Form fromRules(Rules rules, Budget budget) throws IOException {
        throw new NeedsExpansionException("this scheme has no route from a compressed form");
    }

    /** {@link #fromRules} for any text. */
    default Form fromGrammar(Grammar text, Budget budget) throws IOException {
        return text.length() == 0
                ? fromBytes(new byte[0], budget)
                : fromRules(GrammarToRules.convert(text, budget), budget);
    }

    /** The scheme's own measure of one of its results: runs, factors, rules or phrases. */
    long size(Form form);

    /** For a scheme that makes rules: all but the start rule, in the order in which a listing numbers them. */
    default int[] listingOrder(Rules rules, Budget budget) throws IOException {
        return IntStream.range(0, rules.start()).toArray();
    }
}
