package dev.refrain.internal.codec.copy;

import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.List;

/** Puts a text together as a grammar, from its copies and the pages of its literals. Both may still grow. */
public final class Assembler {
    /** The text before the one that is assembled. */
    public interface Preceding {
        /** The {@code length} bytes that start {@code back} bytes before its end. */
        Grammar slice(long back, long length) throws IOException;

        static Preceding of(Grammar text) {
            return new Preceding() {
                @Override
                public Grammar slice(long back, long length) {
                    return text.slice(text.length() - back, text.length() - back + length);
                }
            };
        }
    }

    private final Copies copies;
    private final List<? extends Page> pages;
    private final Preceding preceding;
    private final boolean shortLeaves;
    private final GrammarBuilder text = new GrammarBuilder();
    private int copy;
    private int page;
    private int inPage;

    /** A grammar that is only read from is made sooner without {@code shortLeaves}. */
    public Assembler(Copies copies, List<? extends Page> pages, Preceding preceding, boolean shortLeaves) {
        this.copies = copies;
        this.pages = pages;
        this.preceding = preceding;
        this.shortLeaves = shortLeaves;
    }

    /** The text as far as {@code end} at least, which the copies and pages must reach. */
    public GrammarBuilder upTo(long end) throws IOException {
        while (text.length() < end) {
            // A copy is left only for what follows it, since until then it may be lengthened.
            if (copy < copies.count() && text.length() == copies.end(copy)) {
                copy++;
            } else if (copy < copies.count() && text.length() >= copies.start(copy)) {
                appendCopy(text.length() - copies.distance(copy), copies.end(copy) - text.length());
            } else {
                appendLiterals((copy < copies.count() ? copies.start(copy) : Long.MAX_VALUE) - text.length());
            }
        }
        return text;
    }

    private void appendCopy(long source, long length) throws IOException {
        if (source < 0) {
            text.append(preceding.slice(-source, Math.min(-source, length)));
        } else {
            text.appendCopy(source, length);
        }
    }

    private void appendLiterals(long atMost) {
        if (inPage == pages.get(page).length()) {
            page++;
            inPage = 0;
        }
        Page source = pages.get(page);
        int count = (int) Math.min(atMost, source.length() - inPage);
        text.append(shortLeaves ? Grammar.of(source, inPage, count) : Grammar.leaf(source, inPage, count));
        inPage += count;
    }
}
