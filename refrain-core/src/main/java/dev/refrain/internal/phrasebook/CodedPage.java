package dev.refrain.internal.phrasebook;

import dev.refrain.internal.grammar.Rules;
import dev.refrain.internal.phrasebook.book.PhraseSearch;
import dev.refrain.internal.phrasebook.page.PageWriter;
import java.io.IOException;

/** A page as a volume stores it. One that would not shrink is its own text, and is known by its length. */
final class CodedPage {
    final byte[] stored;
    final int length;
    final long phrases;

    CodedPage(byte[] stored, int length, long phrases) {
        this.stored = stored;
        this.length = length;
        this.phrases = phrases;
    }

    static CodedPage of(byte[] text, Level level) throws IOException {
        CodedPage best = plain(text);
        for (int trial = 0; trial <= level.variations(text.length); trial++) {
            Rules rules = PhraseSearch.run(
                    text, trial == 0 ? level.recipe() : level.recipe().varied(trial));
            byte[] coded = PageWriter.write(rules, level.thorough());
            if (coded.length < best.stored.length) {
                best = new CodedPage(coded, text.length, rules.start());
            }
        }
        return best;
    }

    static CodedPage plain(byte[] text) {
        return new CodedPage(text, text.length, 0);
    }
}
