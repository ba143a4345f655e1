package dev.refrain.internal.phrasebook.book;

import dev.refrain.internal.grammar.Rules;
import java.io.InterruptedIOException;

/** Chooses a page's phrase book: proposes phrases, drops those that do not pay, parses again, and repeats. */
public final class PhraseSearch {
    static final double PHRASE_BITS = T.d("pD", 6);

    private PhraseSearch() {}

    public static Rules run(byte[] text, int length, int rounds, double passRatio, int maxLength) throws InterruptedIOException {
        long t0=System.nanoTime();
        Draft draft = Draft.of(text, length);
        new PairMerger(draft, passRatio).run(8);
        Rules rules = draft.tidy();
        for (int round = 1; round <= rounds; round++) {
            if (T.i("v",0)>0) System.err.println("round "+round+" "+(System.nanoTime()-t0)/1000000+" rules "+rules.count()+" items "+rules.items());
            rules = Pruner.prune(rules, PHRASE_BITS * (T.i("ramp",1)==1? round / (double) rounds:1));
            draft = new Reparser(text, rules, maxLength).run();
            if (round < rounds) {
                draft = Draft.of(draft.tidy());
                new PairMerger(draft, T.d("r2",0.1)).run(6);
            }
            rules = draft.tidy();
        }
        return Pruner.prune(rules, PHRASE_BITS);
    }
}
