package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.phrase.book.PhraseSearch;
import dev.refrain.internal.codec.phrase.book.Recipe;
import dev.refrain.internal.codec.phrase.page.PageReader;
import dev.refrain.internal.codec.phrase.page.PageWriter;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A page as a book of phrases and a row of references to them: a grammar, which is searched without expanding it. */
public final class PhraseKind implements PageKind {
    public static final int NUMBER = 6;

    @Override
    public int number() {
        return NUMBER;
    }

    @Override
    public String name() {
        return "phrases";
    }

    @Override
    public boolean suits(byte[] text, int from, int to) {
        return true;
    }

    @Override
    public int pageBytes(int level) {
        return PhraseEffort.of(level).pageBytes();
    }

    @Override
    public int heapPerByte(int level) {
        return 7;
    }

    @Override
    public CodedPage encode(byte[] text, @Nullable Book book, int level) throws IOException {
        PhraseEffort effort = PhraseEffort.of(Math.max(2, level));
        Recipe recipe = Objects.requireNonNull(effort.recipe());
        CodedPage best = null;
        for (int trial = 0; best == null || trial <= effort.variations(text.length); trial++) {
            Rules rules = PhraseSearch.run(text, trial == 0 ? recipe : recipe.varied(trial));
            CodedPage coded = new CodedPage(List.of(PageWriter.write(rules, effort.thorough())), rules.start());
            best = best == null || coded.storedBytes() < best.storedBytes() ? coded : best;
        }
        return best;
    }

    @Override
    public byte[] decode(PageParts page, Budget budget) throws IOException {
        return RulesExpander.expand(rules(page, budget), page.length());
    }

    @Override
    public boolean isGrammar() {
        return true;
    }

    @Override
    public Rules rules(PageParts page, Budget budget) throws IOException {
        return PageReader.read(page.part(0), page.length(), budget);
    }
}
