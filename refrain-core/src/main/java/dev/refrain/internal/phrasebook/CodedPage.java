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
        Rules rules = PhraseSearch.run(text, text.length, level.rounds(), level.passRatio(), level.parsedLength());
        byte[] coded = PageWriter.write(rules, level.thorough());
        return coded.length < text.length ? new CodedPage(coded, text.length, rules.start()) : plain(text);
    }

    static CodedPage plain(byte[] text) {
        return new CodedPage(text, text.length, 0);
    }
}
