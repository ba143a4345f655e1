package dev.refrain.internal.classic.scheme.longest;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import java.io.IOException;

/**
 * Longest-first substitution, in the form that also searches the rules made so far (LFS2 of Nakamura and others,
 * "Linear-time off-line text compression by longest-first substitution"). The longest string that occurs twice without
 * overlap becomes a rule, until none of two symbols does. Ties go to the string that sorts first, and occurrences are
 * replaced from the left.
 *
 * <p>There is no route from a grammar. Each choice needs the longest repeat among the pieces that earlier choices have
 * left, and we know of no way to keep that up to date without the text's suffixes.
 */
public final class LongestFirstScheme implements ClassicScheme {
    static final String JOB = "longest-first of this text";

    /** The text, its {@link SuffixClasses}, and the rules or the lists by length, which are never both long. */
    private static final int BYTES_PER_BYTE = 36;

    @Override
    public long memoryNeeded(long length) {
        return BYTES_PER_BYTE * length + (1 << 16);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        return new Form.Productions(new LongestFirst(text, budget).substitute().toRules(text));
    }

    @Override
    public boolean restructures() {
        return false;
    }

    @Override
    public long size(Form form) {
        return ((Form.Productions) form).rules().start();
    }
}
