package dev.refrain.internal.phrasebook;

import dev.refrain.internal.grammar.Rules;
import dev.refrain.internal.phrasebook.book.PhraseSearch;
import dev.refrain.internal.phrasebook.book.Recipe;
import dev.refrain.internal.phrasebook.match.CarefulParser;
import dev.refrain.internal.phrasebook.match.QuickParser;
import dev.refrain.internal.phrasebook.page.PageWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * A page as a volume stores it: as phrases, or as matches. One that would not shrink is its own text, and is known by
 * its length.
 */
final class CodedPage {
    /** Matches are not tried on a smaller page, where little is to be saved. */
    private static final int LEAST_TRIAL_BYTES = 1 << 14;

    private static final int SAMPLE_BYTES = 1 << 17;
    /** A careful parse may make up for a quick one's being this many times the size of the phrases. */
    private static final double HOPEFUL_RATIO = 1.2;

    private static final double SAMPLE_ERROR = 1.15;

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
        if (!best.mayLoseToMatches(text)) {
            return best;
        }
        byte[] quick = QuickParser.write(text);
        boolean hopeful = quick.length < HOPEFUL_RATIO * best.stored.length;
        return hopeful ? best.orMatches(quick).orMatches(CarefulParser.write(text, level.depth())) : best;
    }

    static CodedPage plain(byte[] text) {
        return new CodedPage(text, text.length, false, 0);
    }

    /** Tables and machine code repeat what is close by, so a sample does about as well as the whole. Prose does not. */
    private boolean mayLoseToMatches(byte[] text) throws IOException {
        if (length < LEAST_TRIAL_BYTES) {
            return false;
        }
        int sampled = Math.min(length, SAMPLE_BYTES);
        int from = (length - sampled) / 2;
        double rate = QuickParser.write(Arrays.copyOfRange(text, from, from + sampled)).length / (double) sampled;
        return rate * length < HOPEFUL_RATIO * SAMPLE_ERROR * stored.length;
    }

    private CodedPage orMatches(byte[] coded) {
        return coded.length < stored.length ? new CodedPage(coded, length, true, 0) : this;
    }
}
