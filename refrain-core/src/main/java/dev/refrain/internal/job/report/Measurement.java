package dev.refrain.internal.job.report;

import dev.refrain.LimitExceededException;
import dev.refrain.NeedsExpansionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.lz77.Lz77Scheme;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.job.restructure.PlainText;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What could be found out about a text.
 *
 * @param z the factors of the scheme {@code lz77}
 * @param suffixes null if the text could not be held with its suffixes
 * @param obstacle the limit that then stood in the way
 */
public record Measurement(
        ByteCounts bytes,
        OptionalLong z,
        @Nullable SuffixMeasures suffixes,
        @Nullable LimitExceededException obstacle) {
    /** The most that is read just to count its bytes: a matter of minutes. */
    private static final long MAX_STREAMED = 1L << 36;

    /** Finds everything, or refuses before reading. */
    public static Measurement of(PlainText text, Budget budget) throws IOException {
        requireRoom(text.length(), budget);
        byte[] whole = text.toArray();
        ByteCounts bytes = new ByteCounts();
        bytes.write(whole, 0, whole.length);
        SuffixMeasures suffixes = SuffixMeasures.of(whole, budget);
        return new Measurement(bytes, OptionalLong.of(suffixes.z()), suffixes, null);
    }

    /** Finds everything if the text can be expanded, and otherwise what its grammar yields. */
    public static Measurement of(Grammar grammar, PlainText text, long maxExpanded, Budget budget) throws IOException {
        try {
            TextDecoder.requireWithin(text.length(), maxExpanded);
            requireRoom(text.length(), budget);
        } catch (LimitExceededException obstacle) {
            return ofCompressed(grammar, text, Math.min(maxExpanded, MAX_STREAMED), obstacle, budget);
        }
        return of(text, budget);
    }

    private static Measurement ofCompressed(
            Grammar grammar, PlainText text, long maxStreamed, LimitExceededException obstacle, Budget budget)
            throws IOException {
        Rules rules;
        try {
            rules = GrammarToRules.convert(grammar, budget);
        } catch (LimitExceededException | NeedsExpansionException e) {
            if (text.length() > maxStreamed) {
                throw e;
            }
            ByteCounts bytes = new ByteCounts();
            text.copyTo(bytes);
            return new Measurement(bytes, OptionalLong.empty(), null, obstacle);
        }
        return new Measurement(ByteCounts.of(rules), countFactors(rules, budget), null, obstacle);
    }

    private static OptionalLong countFactors(Rules rules, Budget budget) throws IOException {
        try {
            return OptionalLong.of(new Lz77Scheme(true).fromRules(rules, budget).lengths().length);
        } catch (LimitExceededException e) {
            return OptionalLong.empty();
        }
    }

    private static void requireRoom(long length, Budget budget) throws LimitExceededException {
        if (length > ClassicCodec.MAX_TEXT_BYTES) {
            throw new LimitExceededException(
                    "sorting the suffixes takes a text of under 2 GiB, not " + length + " bytes");
        }
        budget.requireMemory(SuffixMeasures.memoryNeeded(length), "sorting the suffixes");
    }
}
