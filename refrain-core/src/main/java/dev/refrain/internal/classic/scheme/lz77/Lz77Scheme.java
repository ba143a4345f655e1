package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.suffix.SuffixArray;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.equality.lce.Signatures;
import dev.refrain.internal.model.grammar.Rules;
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

    /** The number of factors, with self-references. Overwrites the suffix array and the LCP array, which is by position. */
    public static int count(byte[] text, int[] order, int[] shared, Budget budget) throws IOException {
        return new SuffixFactorizer(text, order, shared, true).count(budget);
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
    public Form.Factors fromRules(Rules rules, Budget budget) throws IOException {
        return factorize(Signatures.of(budget, rules), selfReferences, budget);
    }

    @Override
    public long size(Form form) {
        return ((Form.Factors) form).lengths().length;
    }
}
