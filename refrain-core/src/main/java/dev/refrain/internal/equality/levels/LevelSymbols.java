package dev.refrain.internal.equality.levels;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/**
 * The symbols of a parse: the bytes, and then each level's distinct pairs. Every symbol also carries one value, kept
 * beside its children so that a descent reads one cache line.
 */
public final class LevelSymbols {
    /** The right child of a symbol that is a run of its left. */
    public static final int RUN = -1;

    private static final int MAX_SYMBOLS = 1 << 28;

    private final Budget budget;
    private long[] entries = new long[4 * Rules.FIRST_RULE];
    private int symbols = Rules.FIRST_RULE;
    private int levelStart = symbols;

    /** The present level's symbols. A run is paired with the complement of its value's number. */
    private PairIndex level;

    private PairIndex runValues;

    public LevelSymbols(Budget budget) {
        this.budget = budget;
        this.level = newIndex();
        this.runValues = newIndex();
    }

    private PairIndex newIndex() {
        return new PairIndex(new MemoryLedger(budget, "a level of the parse"));
    }

    public void beginLevel() {
        levelStart = symbols;
        level = newIndex();
        runValues = newIndex();
    }

    public void setByteValue(int symbol, long value) {
        entries[2 * symbol + 1] = value;
    }

    /** The present level's symbol with these children, made with this value if it is new. */
    public int intern(int left, int right, long value) throws LimitExceededException {
        return define(level.intern(left, right), left, right, value);
    }

    /** The same for a run, which its value tells from the others of its letter. The level has no negative children. */
    public int internRun(int letter, long value) throws LimitExceededException {
        return define(level.intern(letter, ~runValues.intern((int) (value >>> 32), (int) value)), letter, RUN, value);
    }

    /** The number of symbols, with the bytes. */
    public int symbols() {
        return symbols;
    }

    public int left(int symbol) {
        return (int) (entries[2 * symbol] >>> 32);
    }

    public int right(int symbol) {
        return (int) entries[2 * symbol];
    }

    public long value(int symbol) {
        return entries[2 * symbol + 1];
    }

    /** Gives back the memory that only further pairs would need. */
    public void trim() {
        beginLevel();
        entries = Arrays.copyOf(entries, 2 * symbols);
    }

    /** The heap needed to go on: growing holds an old array and a larger one at once. */
    public long bytesToGrow() throws LimitExceededException {
        if (symbols > MAX_SYMBOLS) {
            throw new LimitExceededException("the text is too large to parse: it takes over " + MAX_SYMBOLS + " rules");
        }
        return 40L * symbols + (long) PairIndex.MAX_BYTES_PER_PAIR * (level.size() + runValues.size());
    }

    private int define(int number, int left, int right, long value) {
        if (levelStart + number == symbols) {
            if (2 * symbols == entries.length) {
                entries = Arrays.copyOf(entries, 2 * (symbols + symbols / 2));
            }
            entries[2 * symbols] = (long) left << 32 | Integer.toUnsignedLong(right);
            entries[2 * symbols++ + 1] = value;
        }
        return levelStart + number;
    }
}
