package dev.refrain.internal.classic.scheme.longest;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.BitTree;
import dev.refrain.internal.base.table.LongList;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Chooses the rules, one length after another. A longest repeat never holds a rule's symbol, or its text would have been
 * a longer repeat before. So the search can stay on the original text. A rule's first occurrence is kept there as its
 * body, between two <i>cuts</i> that no later string may cross, and the others are <i>gone</i>.
 *
 * <p>Replacing an occurrence closes and later reopens about as many positions as it is long. Since as many are gone
 * for good, the whole takes about linear time.
 */
final class LongestFirst {
    private final Budget budget;
    private final SuffixClasses classes;
    private final Substitutions chosen = new Substitutions();
    private final BitSet gone;
    private final BitTree cuts;

    /** The cuts that may have text before them. At each length, the position so far before one can be used again. */
    private final Ints cutList = new Ints();

    /** For each length, a list of the classes whose overlapping occurrences come apart at that length. */
    private final int[] firstWaiting;

    /** Entries of those lists, numbered from 1: a class above the next entry. */
    private final LongList waiting;

    LongestFirst(byte[] text, Budget budget) throws IOException {
        this.budget = budget;
        classes = new SuffixClasses(text);
        gone = new BitSet(text.length);
        cuts = new BitTree(text.length + 1);
        cuts.add(0);
        cuts.add(text.length);
        firstWaiting = new int[classes.longest() + 1];
        MemoryLedger ledger = new MemoryLedger(budget, LongestFirstScheme.JOB);
        ledger.reserve(22L * text.length + 8L * classes.longest());
        waiting = new LongList(ledger);
    }

    Substitutions substitute() throws IOException {
        Ints changed = new Ints();
        for (int length = classes.longest(); length >= 2; length--) {
            Budget.checkInterrupt();
            changed.truncate(0);
            classes.mergeAt(length, changed);
            reopenBeforeCuts(length, changed);
            for (int entry = firstWaiting[length]; entry != 0; entry = (int) waiting.get(entry - 1)) {
                changed.add(classes.classOf((int) (waiting.get(entry - 1) >>> 32)));
            }
            int[] inOrder = changed.toArray();
            Arrays.sort(inOrder);
            for (int i = 0; i < inOrder.length; i++) {
                if (i == 0 || inOrder[i] != inOrder[i - 1]) {
                    examine(inOrder[i], length);
                }
            }
        }
        return chosen;
    }

    private void reopenBeforeCuts(int length, Ints changed) {
        int kept = 0;
        for (int i = 0; i < cutList.size(); i++) {
            int cut = cutList.get(i);
            if (gone.get(cut - 1)) {
                continue;
            }
            cutList.set(kept++, cut);
            if (cuts.floor(cut - 1) <= cut - length) {
                changed.add(classes.reopen(cut - length));
            }
        }
        cutList.truncate(kept);
    }

    private void examine(int first, int length) throws IOException {
        int spread = classes.spread(first);
        if (spread >= length) {
            replace(classes.openPositions(first), length);
        } else if (spread >= 2) {
            waiting.add((long) first << 32 | firstWaiting[spread]);
            firstWaiting[spread] = waiting.size();
        }
    }

    private void replace(int[] positions, int length) throws IOException {
        chosen.beginRule(length);
        budget.requireSize(chosen.count(), LongestFirstScheme.JOB);
        int free = 0;
        for (int position : positions) {
            if (position < free) {
                continue;
            }
            chosen.addPosition(position);
            free = position + length;
            cut(position, length);
            if (position == positions[0]) {
                cut(free, length);
            } else {
                cuts.add(free);
                gone.set(position, free);
                for (int inside = position; inside < free; inside++) {
                    classes.close(inside);
                }
            }
        }
    }

    /** Closes the positions from which a string of this length would cross a new cut. */
    private void cut(int cut, int length) {
        if (!cuts.contains(cut)) {
            for (int position = Math.max(cuts.floor(cut), cut - length + 1); position < cut; position++) {
                classes.close(position);
            }
            cuts.add(cut);
            cutList.add(cut);
        }
    }
}
