package dev.refrain.internal.job.search;

import dev.refrain.LimitExceededException;
import dev.refrain.NeedsExpansionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.equality.lce.PatternOccurrences;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.PrimitiveIterator;

/**
 * Counts or lists the occurrences of one compressed text in another. Neither is expanded, unless one is stored as FASTA
 * and so has no rules: then the pattern is, and is searched for as a string.
 */
public final class TextSearch {
    private static final String EXPANDING = "expanding the pattern, as text stored as FASTA requires,";

    private TextSearch() {}

    /** The pattern has at least one byte. */
    public static long count(Grammar text, Grammar pattern, Budget budget) throws IOException {
        try {
            return PatternOccurrences.of(text, pattern, budget).count();
        } catch (NeedsExpansionException e) {
            return expanded(pattern, budget).count(text);
        }
    }

    /** Lists the offsets in ascending order, and returns false if the sink stopped it. */
    public static boolean list(Grammar text, Grammar pattern, Budget budget, StringSearch.Sink sink)
            throws IOException {
        PrimitiveIterator.OfLong offsets;
        try {
            offsets = PatternOccurrences.of(text, pattern, budget).iterator();
        } catch (NeedsExpansionException e) {
            return expanded(pattern, budget).list(text, sink);
        }
        while (offsets.hasNext()) {
            Budget.checkInterrupt();
            if (!sink.accept(offsets.nextLong())) {
                return false;
            }
        }
        return true;
    }

    private static StringSearch expanded(Grammar pattern, Budget budget) throws IOException {
        if (pattern.length() > StringSearch.MAX_PATTERN) {
            throw new LimitExceededException("with text stored as FASTA, a pattern has at most 512 MiB;"
                    + " recompress that archive with a classic scheme");
        }
        budget.requireMemory(StringSearch.HEAP_PER_BYTE * pattern.length(), EXPANDING);
        byte[] bytes = new byte[(int) pattern.length()];
        pattern.read(0, bytes, 0, bytes.length);
        return new StringSearch(bytes, budget);
    }
}
