package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.codec.match.MatchTrial;
import dev.refrain.internal.codec.match.QuickParser;
import dev.refrain.internal.codec.phrase.book.PhraseSearch;
import dev.refrain.internal.codec.phrase.book.Recipe;
import dev.refrain.internal.codec.phrase.page.PageWriter;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * A page as a volume stores it: as phrases, or as matches. One that would not shrink is its own text, and is known by
 * its length.
 */
final class CodedPage {
    /** Matches are not tried on a smaller page, where little is to be saved. */
    private static final int LEAST_TRIAL_BYTES = 1 << 14;

    final byte[] stored;
    final int length;
    final boolean ofMatches;
    final long phrases;

    CodedPage(byte[] stored, int length, boolean ofMatches, long phrases) {
        this.stored = stored;
        this.length = length;
        this.ofMatches = ofMatches;
        this.phrases = phrases;
    }

    static CodedPage of(byte[] text, Level level) throws IOException {
        CodedPage best = plain(text);
        Recipe recipe = level.recipe();
        if (recipe == null) {
            return best.orMatches(QuickParser.write(text));
        }
        for (int trial = 0; trial <= level.variations(text.length); trial++) {
            Rules rules = PhraseSearch.run(text, trial == 0 ? recipe : recipe.varied(trial));
            byte[] coded = PageWriter.write(rules, level.thorough());
            if (coded.length < best.stored.length) {
                best = new CodedPage(coded, text.length, false, rules.start());
            }
        }
        return text.length < LEAST_TRIAL_BYTES
                ? best
                : best.orMatches(MatchTrial.write(text, best.stored.length, level.depth()));
    }

    static CodedPage plain(byte[] text) {
        return new CodedPage(text, text.length, false, 0);
    }

    private CodedPage orMatches(byte[] coded) {
        return coded.length < stored.length ? new CodedPage(coded, length, true, 0) : this;
    }
}
