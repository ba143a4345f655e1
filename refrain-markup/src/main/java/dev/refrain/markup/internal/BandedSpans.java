package dev.refrain.markup.internal;

/**
 * A sparse set of spans, and a band: every span up to some length within a stretch of the tokens.
 * One half of every split must be a sparse span, so a span of the band has only a few splits.
 *
 * <p>This finds deep nests, which pair the styles of one passage with those of a later one in
 * reverse. They pay only as a whole, so that no small change leads to them.
 */
final class BandedSpans implements Spans {
    private final SparseSpans sparse;
    private final int from;
    private final int to;
    private final int longest;
    private final int[] firstByStart;

    /** For each start, what to add to the number of a sparse span that is beyond the band. */
    private final int[] shifts;

    BandedSpans(SparseSpans sparse, int from, int to, int longest) {
        this.sparse = sparse;
        this.from = from;
        this.to = to;
        this.longest = longest;
        firstByStart = new int[sparse.tokenCount() + 1];
        shifts = new int[sparse.tokenCount()];
        for (int start = 0; start < shifts.length; start++) {
            int inBand = lastEnd(start) - start;
            shifts[start] = firstByStart[start] + inBand - sparse.firstReaching(start, lastEnd(start) + 1);
            firstByStart[start + 1] = sparse.firstFrom(start + 1) + shifts[start];
        }
    }

    @Override
    public int tokenCount() {
        return shifts.length;
    }

    @Override
    public int firstFrom(int start) {
        return firstByStart[start];
    }

    @Override
    public int end(int start, int span) {
        int end = start + 1 + span - firstByStart[start];
        return end <= lastEnd(start) ? end : sparse.end(start, span - shifts[start]);
    }

    @Override
    public void findSplits(int start, int span, Splits splits) {
        int end = end(start, span);
        if (end <= lastEnd(start)) {
            findBandSplits(start, end, splits);
        } else {
            findSparseSplits(start, span - shifts[start], end, splits);
        }
    }

    private void findBandSplits(int start, int end, Splits splits) {
        splits.clear();
        int leftEnd = sparse.firstFrom(start + 1);
        for (int left = sparse.firstFrom(start); left < leftEnd; left++) {
            int gap = sparse.end(start, left);
            if (gap >= end) {
                break;
            }
            splits.add(gap, inBand(start, gap), inBand(gap, end));
        }
        int firstPlace = sparse.firstPlaceTo(end);
        for (int place = sparse.firstPlaceTo(end + 1) - 1; place >= firstPlace; place--) {
            int gap = sparse.startAt(place);
            if (gap <= start) {
                break;
            }
            splits.add(gap, inBand(start, gap), inBand(gap, end));
        }
    }

    private void findSparseSplits(int start, int sparseSpan, int end, Splits splits) {
        sparse.findSplits(start, sparseSpan, splits);
        for (int split = 0; split < splits.count(); split++) {
            int gap = splits.gap(split);
            splits.setHalves(split, renumber(start, splits.left(split)), renumber(gap, splits.right(split)));
        }
        for (int left = sparseSpan - 1; left >= sparse.firstFrom(start); left--) {
            int gap = sparse.end(start, left);
            if (lastEnd(gap) < end) {
                break;
            }
            splits.add(gap, renumber(start, left), inBand(gap, end));
        }
        int placeEnd = sparse.firstPlaceTo(end + 1);
        for (int place = sparse.firstPlaceFrom(start + 1, end); place < placeEnd; place++) {
            int gap = sparse.startAt(place);
            if (gap > lastEnd(start)) {
                break;
            }
            splits.add(gap, inBand(start, gap), renumber(gap, sparse.spanAt(place)));
        }
    }

    /** Where the band's longest span from a gap ends, or the gap itself if it has none. */
    private int lastEnd(int start) {
        return start >= from && start < to ? Math.min(to, start + longest) : start;
    }

    private int inBand(int start, int end) {
        return firstByStart[start] + end - start - 1;
    }

    private int renumber(int start, int sparseSpan) {
        int end = sparse.end(start, sparseSpan);
        return end <= lastEnd(start) ? inBand(start, end) : sparseSpan + shifts[start];
    }
}
