package dev.refrain.internal.lce;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Rules;
import dev.refrain.internal.levels.LevelPass;
import dev.refrain.internal.levels.LocalParser;
import dev.refrain.internal.levels.Tape;
import dev.refrain.internal.levels.Window;
import java.io.IOException;
import java.util.Arrays;

/** Builds {@link Signatures}: a block begins at each run whose letter has a lower priority than both its neighbours'. */
final class SignatureParser implements LocalParser {
    private static final int MAX_SYMBOLS = 1 << 28;

    private final Budget budget;
    private final long inputBytes;
    private long[] nodes = new long[4 * Rules.FIRST_RULE];
    private int symbols = Rules.FIRST_RULE;
    private int[] levelEnds = {};

    /** The symbols of the level being made, by open addressing; 0 is a free slot. */
    private int[] table = {};

    private int levelStart;

    private SignatureParser(Budget budget, long inputBytes) {
        this.budget = budget;
        this.inputBytes = inputBytes;
        for (int symbol = 0; symbol < Rules.FIRST_RULE; symbol++) {
            nodes[2 * symbol + 1] = 1;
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
        return new Signatures(Arrays.copyOf(parser.nodes, 2 * parser.symbols), parser.levelEnds, roots);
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
        levelEnds[levelEnds.length - 1] = symbols;
        levelStart = symbols;
        table = new int[256];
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
    public void replace(Window window, int from, int to, Tape next) {
        int block = symbolOfRun(window, from);
        for (int run = from + 1; run < to; run++) {
            int right = symbolOfRun(window, run);
            block = intern(block, right, nodes[2 * block + 1] + nodes[2 * right + 1]);
        }
        next.addLetter(block, 1);
    }

    private int symbolOfRun(Window window, int run) {
        int letter = window.letter(run);
        long count = window.count(run);
        return count == 1 ? letter : intern(letter, Signatures.RUN, count * nodes[2 * letter + 1]);
    }

    private int intern(int left, int right, long length) {
        long children = (long) left << 32 | Integer.toUnsignedLong(right);
        int slot = slotOf(children, length);
        if (table[slot] != 0) {
            return table[slot];
        }
        if (2 * symbols == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * (symbols + symbols / 2));
        }
        nodes[2 * symbols] = children;
        nodes[2 * symbols + 1] = length;
        table[slot] = symbols++;
        if (2 * (symbols - levelStart) > table.length) {
            table = new int[2 * table.length];
            for (int symbol = levelStart; symbol < symbols; symbol++) {
                table[slotOf(nodes[2 * symbol], nodes[2 * symbol + 1])] = symbol;
            }
        }
        return symbols - 1;
    }

    private int slotOf(long children, long length) {
        long hash = (children + length * 0xC2B2AE3D27D4EB4FL) * 0x9E3779B97F4A7C15L;
        int mask = table.length - 1;
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
        while (table[slot] != 0 && (nodes[2 * table[slot]] != children || nodes[2 * table[slot] + 1] != length)) {
            slot = slot + 1 & mask;
        }
        return slot;
    }

    @Override
    public void checkBudget(long otherBytes) throws IOException {
        if (symbols > MAX_SYMBOLS) {
            throw new LimitExceededException("the text is too large to index: it takes over " + MAX_SYMBOLS + " rules");
        }
        // Growing holds the old array and the new one at once.
        budget.requireMemory(inputBytes + otherBytes + 40L * symbols + 12L * table.length, "indexing the grammar");
    }
}
