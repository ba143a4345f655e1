package dev.refrain.internal.classic.scheme.weaver;

import dev.refrain.internal.Budget;
import java.io.InterruptedIOException;

/**
 * The cheapest way to write a message as references to given phrases and literal strings, under Weaver's costs. Unlike
 * the report's recurrence, it charges each string its header. The time is linear in the message and its matches.
 */
public final class LeastCostParser {
    private static final int REFERENCE_COST = 2;
    private static final int STRING_HEADER_COST = 2;
    private static final int END_COST = 1;
    private static final int MAX_STRING = 256;

    /** Room for every start within reach of a string, and the next. */
    private static final int WINDOW = 2 * MAX_STRING;

    /**
     * A parsed message.
     *
     * @param steps from left to right: a phrase's index, or a literal string's length negated
     * @param cost in the report's units, with the end marker
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Parse(int[] steps, long cost) {}

    private final int[] lengths;
    private final PhraseMatcher matcher;

    /** The most heap that phrases of this total length and the parse of one message take, with their own bytes. */
    public static long memoryNeeded(long phraseBytes, long messageLength) {
        return 20 * phraseBytes + 17 * messageLength;
    }

    /** Takes phrases that are not empty. */
    public LeastCostParser(byte[][] phrases) {
        lengths = new int[phrases.length];
        for (int phrase = 0; phrase < phrases.length; phrase++) {
            lengths[phrase] = phrases[phrase].length;
        }
        matcher = new PhraseMatcher(phrases);
    }

    /** Among parses of equal cost, working from the end: a phrase before a string, and the longer before the shorter. */
    public Parse parse(byte[] message) throws InterruptedIOException {
        long[] costs = new long[message.length + 1];
        int[] lastSteps = new int[message.length + 1];
        // Where a string could start, in order of position and of cost: a sliding minimum of costs[start] - start.
        int[] starts = new int[WINDOW];
        int head = 0;
        int tail = 0;
        int state = PhraseMatcher.START;
        for (int end = 1; end <= message.length; end++) {
            if (end % (1 << 16) == 0) {
                Budget.checkInterrupt();
            }
            while (tail > head
                    && stringCost(costs, starts[(tail - 1) % WINDOW], end) > stringCost(costs, end - 1, end)) {
                tail--;
            }
            starts[tail++ % WINDOW] = end - 1;
            if (end - starts[head % WINDOW] > MAX_STRING) {
                head++;
            }
            costs[end] = stringCost(costs, starts[head % WINDOW], end);
            lastSteps[end] = starts[head % WINDOW] - end;

            state = matcher.next(state, message[end - 1]);
            for (int phrase = matcher.longestMatch(state);
                    phrase != PhraseMatcher.NONE;
                    phrase = matcher.shorterMatch(phrase)) {
                long cost = costs[end - lengths[phrase]] + REFERENCE_COST;
                if (cost < costs[end] || (cost == costs[end] && lastSteps[end] < 0)) {
                    costs[end] = cost;
                    lastSteps[end] = phrase;
                }
            }
        }
        return new Parse(traceBack(lastSteps), costs[message.length] + END_COST);
    }

    private static long stringCost(long[] costs, int start, int end) {
        return costs[start] + STRING_HEADER_COST + (end - start);
    }

    private int[] traceBack(int[] lastSteps) {
        int count = 0;
        for (int end = lastSteps.length - 1; end > 0; end -= length(lastSteps[end])) {
            count++;
        }
        int[] steps = new int[count];
        for (int end = lastSteps.length - 1; end > 0; end -= length(lastSteps[end])) {
            steps[--count] = lastSteps[end];
        }
        return steps;
    }

    /** The bytes that a step stands for. */
    public int length(int step) {
        return step >= 0 ? lengths[step] : -step;
    }
}
