package dev.refrain.markup.internal;

import java.util.Arrays;

/** Spans that are listed one by one, both by start and by end. */
final class SparseSpans implements Spans {
    /** The heap that one span takes here and in the {@link Builder}. */
    static final int BYTES_PER_SPAN = 24;

    /** Lists this unequal in length are intersected by binary search, and not by merging. */
    private static final int SKEW = 8;

    private final int[] firstByStart;
    private final int[] ends;
    private final int[] firstByEnd;
    private final int[] starts;
    private final int[] spansByEnd;

    private SparseSpans(int[] firstByStart, int[] ends) {
        this.firstByStart = firstByStart;
        this.ends = ends;
        int count = spanCount();
        firstByEnd = bucketStarts(ends, count, firstByStart.length);
        starts = new int[count];
        spansByEnd = new int[count];
        int[] next = firstByEnd.clone();
        for (int start = 0; start < tokenCount(); start++) {
            for (int span = firstFrom(start); span < firstFrom(start + 1); span++) {
                int place = next[ends[span]]++;
                starts[place] = start;
                spansByEnd[place] = span;
            }
        }
    }

    @Override
    public int tokenCount() {
        return firstByStart.length - 2;
    }

    @Override
    public int firstFrom(int start) {
        return firstByStart[start];
    }

    @Override
    public int end(int start, int span) {
        return ends[span];
    }

    /** The first span from a gap that ends at {@code end} or later, or the one after the last. */
    int firstReaching(int start, int end) {
        return firstAtLeast(ends, firstFrom(start), firstFrom(start + 1), end);
    }

    /** Where the spans to a gap begin in the order by end, and then by start. */
    int firstPlaceTo(int end) {
        return firstByEnd[end];
    }

    int startAt(int place) {
        return starts[place];
    }

    int spanAt(int place) {
        return spansByEnd[place];
    }

    /** The first place of a span to a gap that starts at {@code start} or later. */
    int firstPlaceFrom(int start, int end) {
        return firstAtLeast(starts, firstByEnd[end], firstByEnd[end + 1], start);
    }

    @Override
    public void findSplits(int start, int span, Splits splits) {
        int end = ends[span];
        int left = firstFrom(start);
        int rightEnd = firstByEnd[end + 1];
        int right = firstPlaceFrom(start + 1, end);
        splits.clear();
        boolean skewed = Math.max(span - left, rightEnd - right) / SKEW > Math.min(span - left, rightEnd - right);
        while (left < span && right < rightEnd) {
            if (ends[left] == starts[right]) {
                splits.add(ends[left], left++, spansByEnd[right++]);
            } else if (ends[left] < starts[right]) {
                left = skewed ? firstAtLeast(ends, left, span, starts[right]) : left + 1;
            } else {
                right = skewed ? firstAtLeast(starts, right, rightEnd, ends[left]) : right + 1;
            }
        }
    }

    private static int firstAtLeast(int[] sorted, int from, int to, int value) {
        int found = Arrays.binarySearch(sorted, from, to, value);
        return found >= 0 ? found : ~found;
    }

    /** Where each key's run would start if the first {@code count} keys were sorted. */
    private static int[] bucketStarts(int[] keys, int count, int length) {
        int[] first = new int[length];
        for (int i = 0; i < count; i++) {
            first[keys[i] + 1]++;
        }
        for (int key = 1; key < length; key++) {
            first[key] += first[key - 1];
        }
        return first;
    }

    /** Collects spans in any order, with repeats. */
    static final class Builder {
        private final int tokens;
        private final int[] starts;
        private final int[] ends;
        private int count;

        Builder(int tokens, int capacity) {
            this.tokens = tokens;
            starts = new int[capacity];
            ends = new int[capacity];
        }

        void add(int start, int end) {
            starts[count] = start;
            ends[count++] = end;
        }

        SparseSpans build() {
            int[] first = bucketStarts(starts, count, tokens + 2);
            int[] next = first.clone();
            int[] sorted = new int[count];
            for (int i = 0; i < count; i++) {
                sorted[next[starts[i]]++] = ends[i];
            }
            int distinct = 0;
            for (int start = 0; start <= tokens; start++) {
                int from = first[start];
                Arrays.sort(sorted, from, next[start]);
                first[start] = distinct;
                for (int i = from; i < next[start]; i++) {
                    if (i == from || sorted[i] != sorted[distinct - 1]) {
                        sorted[distinct++] = sorted[i];
                    }
                }
            }
            first[tokens + 1] = distinct;
            return new SparseSpans(first, sorted);
        }
    }
}
