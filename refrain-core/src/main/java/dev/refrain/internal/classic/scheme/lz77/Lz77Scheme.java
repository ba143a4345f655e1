package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.suffix.SuffixArray;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.equality.lce.Signatures;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import java.io.IOException;

/** Greedy LZ77 without a window. A copy's source is the leftmost occurrence, and a factor of one byte is a literal. */
public final class Lz77Scheme implements ClassicScheme {
    static final String WORK = "LZ77 factorization";

    private final boolean selfReferences;

    /** With {@code selfReferences} a copy may overlap itself; without, its source ends before it starts. */
    public Lz77Scheme(boolean selfReferences) {
        this.selfReferences = selfReferences;
    }

    /** The factors of a grammar's text, which is not empty, in time that depends on its rules and on their number. */
    public static Form.Factors factorize(Signatures grammar, boolean selfReferences, Budget budget) throws IOException {
        return new GrammarFactorizer(grammar, selfReferences, budget).factorize();
    }

    @Override
    public Class<? extends Form> kind() {
        return Form.Factors.class;
    }

    /** The larger of sorting the suffixes and holding the factors, of which few can be under three bytes long. */
    @Override
    public long memoryNeeded(long length) {
        long factors = Math.min(length, (length + Math.min(length / 2, 1 << 24)) / 3 + (1 << 16));
        return length + Math.max(SuffixArray.memoryNeeded(length), 4 * length + 16 * factors) + (1 << 16);
    }

    @Override
    public Form.Factors fromBytes(byte[] text, Budget budget) throws IOException {
        return new SuffixFactorizer(text, selfReferences).factorize(budget);
    }

    @Override
    public Form.Factors fromGrammar(Grammar text, Budget budget) throws IOException {
        if (text.length() == 0) {
            return new Form.Factors(new long[0], new long[0]);
        }
        return factorize(Signatures.of(budget, GrammarToRules.convert(text, budget)), selfReferences, budget);
    }

    @Override
    public long size(Form form) {
        return ((Form.Factors) form).lengths().length;
    }
}
