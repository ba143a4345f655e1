package dev.refrain.internal.equality.lce;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.equality.levels.LevelPass;
import dev.refrain.internal.equality.levels.LevelSymbols;
import dev.refrain.internal.equality.levels.LocalParser;
import dev.refrain.internal.equality.levels.Tape;
import dev.refrain.internal.equality.levels.Window;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;

/** Builds {@link Signatures}: a block begins at each run whose letter has a lower priority than both its neighbours'. */
final class SignatureParser implements LocalParser {
    private final Budget budget;
    private final long inputBytes;
    private final LevelSymbols pairs;
    private int[] levelEnds = {};

    private SignatureParser(Budget budget, long inputBytes) {
        this.budget = budget;
        this.pairs = new LevelSymbols(budget);
        this.inputBytes = inputBytes;
        for (int symbol = 0; symbol < Rules.FIRST_RULE; symbol++) {
            pairs.setByteValue(symbol, 1);
        }
    }

    static Signatures parse(Budget budget, Rules... grammars) throws IOException {
        long inputBytes = 0;
        for (Rules grammar : grammars) {
            inputBytes += grammar.heapBytes();
        }
        SignatureParser parser = new SignatureParser(budget, inputBytes);
        parser.checkBudget(2 * inputBytes);
        int[] roots = LevelPass.parse(parser, grammars);
        parser.beginLevel();
        parser.pairs.trim();
        return new Signatures(parser.pairs, parser.levelEnds, roots);
    }

    @Override
    public int runsBefore() {
        return 1;
    }

    @Override
    public int runsAfter() {
        return 2;
    }

    @Override
    public void beginLevel() {
        levelEnds = Arrays.copyOf(levelEnds, levelEnds.length + 1);
        levelEnds[levelEnds.length - 1] = pairs.symbols();
        pairs.beginLevel();
    }

    @Override
    public void markAnchors(Window window) {
        int previous = priority(window.letter(0));
        boolean fell = false;
        for (int run = 1; run < window.size(); run++) {
            int priority = priority(window.letter(run));
            window.setAnchor(run - 1, fell && priority > previous);
            fell = priority < previous;
            previous = priority;
        }
        window.setAnchor(window.size() - 1, false);
    }

    /** A permutation, so that neighbours never tie. It affects speed, never an answer. */
    private static int priority(int letter) {
        int mixed = (letter + 1) * 0x9E3779B1;
        return (mixed ^ mixed >>> 15) * 0x85EBCA6B;
    }

    @Override
    public void replace(Window window, int from, int to, Tape next) throws LimitExceededException {
        int block = symbolOfRun(window, from);
        for (int run = from + 1; run < to; run++) {
            int right = symbolOfRun(window, run);
            block = pairs.intern(block, right, pairs.value(block) + pairs.value(right));
        }
        next.addLetter(block, 1);
    }

    private int symbolOfRun(Window window, int run) throws LimitExceededException {
        int letter = window.letter(run);
        long count = window.count(run);
        return count == 1 ? letter : pairs.internRun(letter, count * pairs.value(letter));
    }

    @Override
    public void checkBudget(long otherBytes) throws IOException {
        budget.requireMemory(
                inputBytes + otherBytes + pairs.bytesToGrow(), "the unfinished index of the grammar already");
    }
}
