package dev.refrain.internal.job.interchange;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormExpander;
import dev.refrain.internal.classic.form.FormLength;
import dev.refrain.internal.classic.form.FormToGrammar;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.classic.scheme.slp.SlpScheme;
import dev.refrain.internal.job.restructure.CheapestRoute;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Finds whether an imported form is what a scheme makes of its text, by running the scheme. */
final class Claims {
    private static final int SAMPLED_BYTES = 1 << 17;

    private Claims() {}

    /** The form to store under the scheme, if the given one is shown to be the scheme's but for the rules' order. */
    static Optional<Form> confirm(Schemes.Entry claim, Form form, Budget budget) throws IOException {
        if (claim.name().equals(Schemes.IMPORTED)) {
            return Optional.of(form);
        }
        if (claim.scheme() instanceof SlpScheme shape) {
            return shape.accepts(((Form.Productions) form).rules()) ? Optional.of(form) : Optional.empty();
        }
        return recompute(claim, form, budget).filter(truth -> same(truth, form));
    }

    /** The scheme's parse, if it cuts the text at the same places; other tools pick other sources. */
    static Optional<Form> confirmCuts(Schemes.Entry claim, Form.Factors parse, Budget budget) throws IOException {
        return recompute(claim, parse, budget)
                .filter(truth -> Arrays.equals(spans((Form.Factors) truth), spans(parse)));
    }

    /** Empty if the result is larger than the claimed form, or cannot be had within the budget. */
    private static Optional<Form> recompute(Schemes.Entry claim, Form form, Budget budget) throws IOException {
        ClassicScheme scheme = claim.scheme();
        long length = FormLength.of(form);
        long items = form instanceof Form.Productions productions
                ? productions.rules().items()
                : scheme.size(form);
        Budget bounded = new Budget(budget.memory(), budget.threads(), items);
        try {
            if (length > SAMPLED_BYTES && form instanceof Form.Factors parse && !beginsAlike(scheme, parse, budget)) {
                return Optional.empty();
            }
            if (CheapestRoute.favoursBytes(scheme, length, items, 0, budget)) {
                return Optional.of(scheme.fromBytes(FormExpander.expand(form, (int) length), bounded));
            }
            return scheme.restructures()
                    ? Optional.of(scheme.fromGrammar(FormToGrammar.convert(form, budget), bounded))
                    : Optional.empty();
        } catch (LimitExceededException e) {
            return Optional.empty();
        }
    }

    /** A greedy parse's first factors are the parse of their own text, so most false claims fail at little cost. */
    private static boolean beginsAlike(ClassicScheme scheme, Form.Factors parse, Budget budget) throws IOException {
        int count = 0;
        int length = 0;
        while (Math.max(1, parse.lengths()[count]) <= SAMPLED_BYTES - length) {
            length += (int) Math.max(1, parse.lengths()[count++]);
        }
        Form.Factors head =
                new Form.Factors(Arrays.copyOf(parse.sources(), count), Arrays.copyOf(parse.lengths(), count));
        Form truth = scheme.fromBytes(FormExpander.expand(head, length), budget);
        return Arrays.equals(spans((Form.Factors) truth), spans(head));
    }

    private static long[] spans(Form.Factors parse) {
        return Arrays.stream(parse.lengths()).map(length -> Math.max(length, 1)).toArray();
    }

    private static boolean same(Form truth, Form form) {
        if (truth instanceof Form.Runs a && form instanceof Form.Runs b) {
            return Arrays.equals(a.bytes(), b.bytes()) && Arrays.equals(a.lengths(), b.lengths());
        }
        if (truth instanceof Form.Factors a && form instanceof Form.Factors b) {
            return Arrays.equals(a.sources(), b.sources()) && Arrays.equals(a.lengths(), b.lengths());
        }
        if (truth instanceof Form.Phrases a && form instanceof Form.Phrases b) {
            return Arrays.equals(a.parents(), b.parents()) && Arrays.equals(a.bytes(), b.bytes());
        }
        if (truth instanceof Form.Codes a && form instanceof Form.Codes b) {
            return Arrays.equals(a.codes(), b.codes());
        }
        Rules one = ((Form.Productions) truth).rules();
        Rules other = ((Form.Productions) form).rules();
        return one.count() == other.count()
                && sameRules(one.select(one.postOrder(false)), other.select(other.postOrder(false)));
    }

    private static boolean sameRules(Rules one, Rules other) {
        boolean same = one.count() == other.count();
        for (int rule = 0; same && rule < one.count(); rule++) {
            same = one.end(rule) == other.end(rule);
        }
        for (int item = 0; same && item < one.items(); item++) {
            same = one.symbol(item) == other.symbol(item) && one.repeat(item) == other.repeat(item);
        }
        return same;
    }
}
