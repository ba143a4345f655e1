package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import java.util.Arrays;

/**
 * Records of eight ints, in chunks so that growing copies nothing. One is an item of a rule's right-hand side, or the
 * length of an item that is a run. Either kind can be in the list of a pair's occurrences, whose head is the pair's
 * places. Node 0 is never given out.
 */
final class Nodes {
    static final int NIL = 0;

    /** An item's letter, or the complement of the variable that it refers to. */
    static final int SYMBOL = 0;

    static final int PREVIOUS = 1;
    static final int NEXT = 2;

    /** The variable whose right-hand side holds the item. */
    static final int OWNER = 3;

    /** For a letter, its run or NIL; for a reference, the next one to the same variable; for a run, its item. */
    static final int LINK = 4;

    /** For an item, the pair that its last letter starts; for a run, the pair of its letter twice; or none. */
    static final int PAIR = 5;

    /** The symbol of a node that is free, or a run. */
    private static final int NO_LETTER = -1;

    private static final int PREVIOUS_OCCURRENCE = 6;
    private static final int NEXT_OCCURRENCE = 7;
    private static final int FIELD_BITS = 3;
    private static final int CHUNK_BITS = 12;
    private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;

    private final Pairs pairs;
    private final MemoryLedger ledger;
    private int[][] chunks = new int[8][];
    private int limit;
    private int firstFree = NIL;

    Nodes(Pairs pairs, MemoryLedger ledger) throws LimitExceededException {
        this.pairs = pairs;
        this.ledger = ledger;
        create();
    }

    int get(int node, int field) {
        return chunks[node >>> CHUNK_BITS][(node & CHUNK_MASK) << FIELD_BITS | field];
    }

    void set(int node, int field, int value) {
        chunks[node >>> CHUNK_BITS][(node & CHUNK_MASK) << FIELD_BITS | field] = value;
    }

    /** A run has no neighbours, and keeps its length in their place. */
    long runLength(int run) {
        return (long) get(run, PREVIOUS) << 32 | Integer.toUnsignedLong(get(run, NEXT));
    }

    void setRunLength(int run, long length) {
        set(run, PREVIOUS, (int) (length >>> 32));
        set(run, NEXT, (int) length);
    }

    /** A node with no pair and no link. */
    int create() throws LimitExceededException {
        int node = firstFree;
        if (node != NIL) {
            firstFree = get(node, LINK);
        } else {
            if ((limit & CHUNK_MASK) == 0) {
                addChunk();
            }
            node = limit++;
        }
        set(node, LINK, NIL);
        set(node, PAIR, Pairs.NONE);
        return node;
    }

    void free(int node) {
        leavePair(node);
        set(node, SYMBOL, NO_LETTER);
        set(node, LINK, firstFree);
        firstFree = node;
    }

    int firstOccurrence(int pair) {
        return (int) pairs.places(pair);
    }

    int nextOccurrence(int node) {
        return get(node, NEXT_OCCURRENCE);
    }

    /** Lists a node that has no pair as an occurrence of one, if it is not {@link Pairs#NONE}. Counts do not change. */
    void joinPair(int node, int pair) {
        if (pair != Pairs.NONE) {
            int first = firstOccurrence(pair);
            set(node, PAIR, pair);
            set(node, PREVIOUS_OCCURRENCE, NIL);
            set(node, NEXT_OCCURRENCE, first);
            set(first, PREVIOUS_OCCURRENCE, node);
            pairs.setPlaces(pair, node);
        }
    }

    /** Takes a node out of its pair's list, if it has one. Counts do not change. */
    void leavePair(int node) {
        int pair = get(node, PAIR);
        if (pair != Pairs.NONE) {
            int previous = get(node, PREVIOUS_OCCURRENCE);
            int next = get(node, NEXT_OCCURRENCE);
            set(next, PREVIOUS_OCCURRENCE, previous);
            if (previous == NIL) {
                pairs.setPlaces(pair, next);
            } else {
                set(previous, NEXT_OCCURRENCE, next);
            }
            set(node, PAIR, Pairs.NONE);
        }
    }

    private void addChunk() throws LimitExceededException {
        ledger.requireCount((long) limit + CHUNK_MASK + 1, Integer.MAX_VALUE, "grammar items");
        ledger.reserve((long) Integer.BYTES << (CHUNK_BITS + FIELD_BITS));
        int chunk = limit >>> CHUNK_BITS;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        chunks[chunk] = new int[1 << (CHUNK_BITS + FIELD_BITS)];
    }
}
