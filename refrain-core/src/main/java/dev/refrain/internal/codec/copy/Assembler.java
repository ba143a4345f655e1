package dev.refrain.internal.codec.copy;

import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.grammar.Page;
import java.util.List;

/** Puts a volume's text together as a grammar, from its copies and the pages of its literals. Both may still grow. */
public final class Assembler {
    private final Copies copies;
    private final List<? extends Page> pages;
    private final GrammarBuilder text = new GrammarBuilder();
    private int copy;
    private int page;
    private int inPage;

    public Assembler(Copies copies, List<? extends Page> pages) {
        this.copies = copies;
        this.pages = pages;
    }

    /** The text as far as {@code end} at least, which the copies and pages must reach. */
    public GrammarBuilder upTo(long end) {
        while (text.length() < end) {
            // A copy is left only for what follows it, since until then it may be lengthened.
            if (copy < copies.count() && text.length() == copies.end(copy)) {
                copy++;
            } else if (copy < copies.count() && text.length() >= copies.start(copy)) {
                text.appendCopy(text.length() - copies.distance(copy), copies.end(copy) - text.length());
            } else {
                appendLiterals((copy < copies.count() ? copies.start(copy) : Long.MAX_VALUE) - text.length());
            }
        }
        return text;
    }

    private void appendLiterals(long atMost) {
        if (inPage == pages.get(page).length()) {
            page++;
            inPage = 0;
        }
        int count = (int) Math.min(atMost, pages.get(page).length() - inPage);
        text.append(Grammar.of(pages.get(page), inPage, count));
        inPage += count;
    }
}
