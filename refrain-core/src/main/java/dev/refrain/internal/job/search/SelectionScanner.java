package dev.refrain.internal.job.search;

import dev.refrain.internal.base.regex.Dfa;
import dev.refrain.internal.base.regex.Needle;
import dev.refrain.internal.base.regex.Regex;

/** Marks the newline that ends each selected line. What it says of a page's first line means nothing. */
final class SelectionScanner implements Scanner {
    private final Regex regex;
    private final boolean invert;
    private final long capacity;
    private final Dfa dfa;

    SelectionScanner(Regex regex, boolean invert, long capacity) {
        this.regex = regex;
        this.invert = invert;
        this.capacity = capacity;
        dfa = regex.dfa(capacity);
    }

    Dfa dfa() {
        return dfa;
    }

    @Override
    public Scanner fork() {
        return new SelectionScanner(regex, invert, capacity);
    }

    @Override
    public int terminator() {
        return regex.terminator();
    }

    @Override
    public int start() {
        return Dfa.START;
    }

    @Override
    public int step(int state, int value) {
        int overflows = dfa.overflows();
        int next = dfa.next(state, value);
        if (dfa.overflows() != overflows) {
            return GAVE_UP;
        }
        if (value != regex.terminator()) {
            return 2 * next;
        }
        return 2 * Dfa.START + ((next == Dfa.MATCHED) != invert ? 1 : 0);
    }

    @Override
    public void scan(byte[] bytes, int length, Marks newlines, Marks hits) {
        if (newlines.total() < 2) {
            return;
        }
        int limit = newlines.previous(length) + 1;
        for (int start = newlines.next(0) + 1; start < limit; ) {
            start = scanCandidate(bytes, start, limit, newlines, hits);
        }
    }

    /** Goes to the next line that may match, decides it, and returns where the line after it starts. */
    private int scanCandidate(byte[] bytes, int start, int limit, Marks newlines, Marks hits) {
        Needle required = regex.required();
        if (required != null) {
            int candidate = newlines.previous(required.next(bytes, start, limit)) + 1;
            while (invert && start < candidate) {
                start = newlines.next(start) + 1;
                hits.set(start - 1);
            }
            if (candidate == limit) {
                return limit;
            }
            start = candidate;
        }
        int end = newlines.next(start);
        if ((dfa.run(Dfa.START, bytes, start, end + 1) == Dfa.MATCHED) != invert) {
            hits.set(end);
        }
        return end + 1;
    }
}
