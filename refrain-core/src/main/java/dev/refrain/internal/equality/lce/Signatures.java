package dev.refrain.internal.equality.lce;

import dev.refrain.internal.Budget;
import dev.refrain.internal.equality.levels.LevelPass;
import dev.refrain.internal.equality.levels.LevelSymbols;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * A locally consistent grammar of one or more texts: equal substrings are parsed into the same symbols, but for a few
 * at each level at either end (after Christiansen, Ettienne, Kociumaka, Navarro and Prezza, "Optimal-time
 * dictionary-compressed indexes"). Symbols are told apart by their children, not by a hash, so answers are certain.
 *
 * <p>Symbols 0 to 255 are bytes, the letters of level 0. Every other is a pair or a run of earlier symbols. A letter of
 * the next level is a block of runs of letters, paired up from the left. Immutable.
 */
public final class Signatures {
    /** A symbol's value is its length. */
    private final LevelSymbols pairs;

    private final int[] levelEnds;
    private final int[] roots;

    Signatures(LevelSymbols pairs, int[] levelEnds, int[] roots) {
        this.pairs = pairs;
        this.levelEnds = levelEnds;
        this.roots = roots;
    }

    /** Parses texts together, in time proportional to their grammars' sizes times the logarithm of their lengths. */
    public static Signatures of(Budget budget, Rules... grammars) throws IOException {
        return SignatureParser.parse(budget, grammars);
    }

    /** The symbol of a whole text, which must not be empty. */
    public int root(int text) {
        return roots[text];
    }

    public long textLength(int text) {
        return roots[text] == LevelPass.EMPTY ? 0 : length(roots[text]);
    }

    /** The number of symbols, with the bytes. */
    public int symbols() {
        return pairs.symbols();
    }

    public long length(int symbol) {
        return pairs.value(symbol);
    }

    public boolean isRun(int symbol) {
        return pairs.right(symbol) == LevelSymbols.RUN;
    }

    /** The first of a pair, or what a run repeats. */
    public int left(int symbol) {
        return pairs.left(symbol);
    }

    /** The second of a pair, or what a run repeats. */
    public int right(int symbol) {
        return isRun(symbol) ? left(symbol) : pairs.right(symbol);
    }

    /** How many times {@link #right} follows {@link #left}. */
    public long rightCount(int symbol) {
        if (!isRun(symbol)) {
            return 1;
        }
        // Most runs are of bytes, and a division takes as long as the rest of a step.
        return (left(symbol) < Rules.FIRST_RULE ? length(symbol) : length(symbol) / length(left(symbol))) - 1;
    }

    public long heapBytes() {
        return 16L * symbols();
    }

    /** The first symbol that was made after the letters of a level. */
    int levelEnd(int level) {
        return levelEnds[Math.min(level, levelEnds.length - 1)];
    }
}
