package dev.refrain.internal.classic.scheme;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Grammar;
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

    /** Whether {@link #fromGrammar} exists. */
    default boolean restructures() {
        return true;
    }

    /** Compresses a grammar's text without expanding or scanning it, refusing as soon as it would pass the budget. */
    Form fromGrammar(Grammar text, Budget budget) throws IOException;

    /** The scheme's own measure of one of its results: runs, factors, rules or phrases. */
    long size(Form form);

    /** For a scheme that makes rules: all but the start rule, in the order in which a listing numbers them. */
    default int[] listingOrder(Rules rules, Budget budget) throws IOException {
        return IntStream.range(0, rules.start()).toArray();
    }
}
