package dev.refrain.internal.classic.scheme.crush;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import dev.refrain.internal.model.grammar.Ints;
import java.io.InterruptedIOException;
import java.util.Arrays;

/**
 * Crochemore's refinement ("An optimal algorithm for computing the repetitions in a word"), in O(n log n) time.
 *
 * <p>At level k a class holds the positions where one string of k bytes starts. Two of them stay together at the next
 * level if the positions after them share a class now. Of the pieces into which a class has just split, all but the
 * largest are small, and splitting by the small ones alone is enough.
 *
 * <p>A class is a range of one array and splits in place, so the classes of every level nest in linear space and a
 * class's size is known without walking it. A class is named by its last rank, which its unmarked part keeps.
 */
final class Refinement {
    private final int[] order;
    private final int[] shared;
    private final int[] ranks;
    private final int[] classOf;
    private final int[] begins;

    /** How many members of a class have been moved to its front, to be split off. */
    private final int[] marked;

    private final Ints touched = new Ints();
    private final Ints members = new Ints();

    /** Ranges of ranks, as a begin and an end in turn: the small classes, and those that this level has split. */
    private final Ints small = new Ints();

    private final Ints split = new Ints();

    private Refinement(int[] order, int[] shared) {
        this.order = order;
        this.shared = shared;
        ranks = new int[order.length];
        classOf = new int[order.length];
        begins = new int[order.length];
        marked = new int[order.length];
    }

    /** The classes with two members or more, of all levels up to {@code levels}. */
    static RepeatTree classes(byte[] text, int levels) throws InterruptedIOException {
        int[] order = new int[text.length];
        int[] shared = new int[text.length];
        Arrays.fill(shared, levels);
        if (text.length > 0) {
            new Refinement(order, shared).refine(text, levels);
        }
        return new RepeatTree(order, shared, levels);
    }

    private void refine(byte[] text, int levels) throws InterruptedIOException {
        groupByByte(text);
        // The end of the text is a small class of its own.
        mark(text.length - 1);
        splitMarked(1);
        for (int level = 1; level < levels && small.size() > 0; level++) {
            for (int i = 0; i < small.size(); i += 2) {
                Budget.checkInterrupt();
                splitBy(small.get(i), small.get(i + 1), level);
            }
            findSmallClasses();
        }
    }

    private void groupByByte(byte[] text) {
        int[] ends = new int[256];
        for (byte value : text) {
            ends[value & 0xFF]++;
        }
        int[] next = new int[256];
        for (int value = 0, begin = 0; value < 256; begin = ends[value++]) {
            next[value] = begin;
            ends[value] += begin;
            if (ends[value] > begin) {
                begins[ends[value] - 1] = begin;
                shared[begin] = 0;
                small.add(begin);
                small.add(ends[value]);
            }
        }
        for (int position = 0; position < text.length; position++) {
            int value = text[position] & 0xFF;
            classOf[position] = ends[value] - 1;
            ranks[position] = next[value];
            order[next[value]++] = position;
        }
    }

    private void splitBy(int begin, int end, int level) {
        // Marking reorders classes, and may reorder this one.
        members.truncate(0);
        for (int rank = begin; rank < end; rank++) {
            members.add(order[rank]);
        }
        for (int i = 0; i < members.size(); i++) {
            if (members.get(i) > 0) {
                mark(members.get(i) - 1);
            }
        }
        splitMarked(level);
    }

    private void mark(int position) {
        int group = classOf[position];
        if (begins[group] == group) {
            return;
        }
        if (marked[group] == 0) {
            touched.add(group);
        }
        int front = begins[group] + marked[group]++;
        int displaced = order[front];
        order[ranks[position]] = displaced;
        ranks[displaced] = ranks[position];
        order[front] = position;
        ranks[position] = front;
    }

    private void splitMarked(int level) {
        for (int i = 0; i < touched.size(); i++) {
            int group = touched.get(i);
            int begin = begins[group];
            int boundary = begin + marked[group];
            marked[group] = 0;
            if (boundary > group) {
                continue;
            }
            boolean firstSplitOfLevel = shared[begin] < level;
            if (firstSplitOfLevel) {
                split.add(begin);
                split.add(group + 1);
            }
            shared[boundary] = level;
            begins[group] = boundary;
            begins[boundary - 1] = begin;
            for (int rank = begin; rank < boundary; rank++) {
                classOf[order[rank]] = boundary - 1;
            }
        }
        touched.truncate(0);
    }

    private void findSmallClasses() {
        small.truncate(0);
        for (int i = 0; i < split.size(); i += 2) {
            int largest = split.get(i + 1) - 1;
            for (int piece = begins[largest] - 1; piece >= split.get(i); piece = begins[piece] - 1) {
                int smaller = piece;
                if (piece - begins[piece] > largest - begins[largest]) {
                    smaller = largest;
                    largest = piece;
                }
                small.add(begins[smaller]);
                small.add(smaller + 1);
            }
        }
        split.truncate(0);
    }
}
