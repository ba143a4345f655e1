package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.codec.phrase.book.RuleDraft.END;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.phrase.page.PageReader;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.InterruptedIOException;
import java.util.Arrays;

/**
 * Proposes phrases by joining neighbours, as Re-Pair does, but ranked by the entropy that a pair saves and many to a
 * pass. It is generous, since a long phrase is reached only through shorter ones that may not pay.
 */
final class PairMerger {
    /** A longer draft is counted by sample while its frequent pairs last. */
    private static final int SAMPLE_ITEMS = 1 << 19;

    private static final int SAMPLE_RUN = 1 << 8;
    private static final int LEAST_SAMPLED_COUNT = 6;
    /** Less than a definition costs. */
    private static final double PHRASE_BITS = 2;

    /** The search ends when the bar is this low, and a pass replaces under one item in so many. */
    private static final double LOW_BAR = 4;

    private static final int FEW_REPLACED = 128;

    private final RuleDraft draft;
    private final double passRatio;
    private int stride;
    private int[] followers = new int[0];

    /** Pairs that gain, each as its score's bits, then its left and right symbols. */
    private Ints candidates = new Ints();

    private float bestScore;

    /** Each pass lowers the score that a pair needs by {@code passRatio}. */
    PairMerger(RuleDraft draft, double passRatio) {
        this.draft = draft;
        this.passRatio = passRatio;
    }

    Rules run() throws InterruptedIOException {
        double bar = Double.MAX_VALUE;
        int leastStride = Integer.MAX_VALUE;
        while (draft.ruleCount < PageReader.MAX_RULES) {
            Budget.checkInterrupt();
            stride = Math.max(1, Math.min(leastStride, draft.size / SAMPLE_ITEMS));
            findCandidates();
            bar = Math.min(bar, bestScore) * passRatio;
            int before = draft.size;
            int replaced = replace(choose(bar));
            if (stride > 1 && bar < LEAST_SAMPLED_COUNT * stride * LOW_BAR) {
                leastStride = stride / 2;
                bar = Math.max(bar, 1);
            } else if (stride == 1 && bar < LOW_BAR && replaced <= before / FEW_REPLACED) {
                break;
            }
        }
        return draft.tidy();
    }

    /** Groups each item's follower by the item, so that pairs are counted in an array rather than a hash table. */
    private void findCandidates() {
        int symbols = draft.symbolCount();
        int[] ends = new int[symbols + 2];
        int step = SAMPLE_RUN * stride;
        int last = draft.size - 1;
        for (int from = 0; from < last; from += step) {
            countItems(ends, from, Math.min(last, from + SAMPLE_RUN));
        }
        int[] counts = Arrays.copyOfRange(ends, 1, symbols + 1);
        int total = 0;
        for (int i = 0; i <= symbols; i++) {
            int count = ends[i];
            ends[i] = total;
            total += count;
        }
        if (followers.length < total) {
            followers = new int[total];
        }
        for (int from = 0; from < last; from += step) {
            scatterFollowers(ends, from, Math.min(last, from + SAMPLE_RUN));
        }
        candidates = new Ints();
        bestScore = 0;
        int[] pairCounts = new int[symbols + 1];
        for (int left = 0; left < symbols; left++) {
            if (counts[left] > 1) {
                scorePairs(left, ends[left], ends[left + 1], pairCounts, counts, total);
            }
        }
    }

    private void countItems(int[] counts, int from, int to) {
        int[] items = draft.items;
        for (int i = from; i < to; i++) {
            counts[items[i] + 1]++;
        }
    }

    private void scatterFollowers(int[] ends, int from, int to) {
        int[] items = draft.items;
        for (int i = from; i < to; i++) {
            followers[ends[items[i] + 1]++] = items[i + 1] + 1;
        }
    }

    private void scorePairs(int left, int from, int to, int[] pairCounts, int[] counts, int total) {
        for (int i = from; i < to; i++) {
            pairCounts[followers[i]]++;
        }
        int least = stride == 1 ? 2 : LEAST_SAMPLED_COUNT;
        for (int i = from; i < to; i++) {
            int right = followers[i] - 1;
            int count = pairCounts[right + 1];
            pairCounts[right + 1] = 0;
            if (count >= least && right != END) {
                float score = left == right
                        ? score(count * 2 / 3, counts[left], counts[left] - count * 2 / 3, total)
                        : score(count, counts[left], counts[right], total);
                if (score > 0) {
                    bestScore = Math.max(bestScore, score);
                    candidates.add(Float.floatToRawIntBits(score));
                    candidates.add(left);
                    candidates.add(right);
                }
            }
        }
    }

    /** The bits saved, scaled to favour pairs whose symbols seldom stand apart. */
    private float score(int count, int leftCount, int rightCount, int total) {
        if (count < 2) {
            return 0;
        }
        // A phrase's first occurrence defines it, and saves nothing.
        int references = count - 1;
        double shorter = PortableLog.growth(total - references, references);
        double gain = shorter
                + PortableLog.growth(0, references)
                - PortableLog.growth(Math.max(0, leftCount - count), references)
                - PortableLog.growth(Math.max(0, rightCount - count), references);
        double spent = shorter - PortableLog.growth(0, references) + 1;
        gain = gain * stride - PHRASE_BITS;
        return gain <= 0 ? 0 : (float) (2 * gain * gain / (gain + spent * stride));
    }

    /** The pairs that reach the bar, best first. */
    private PairTable choose(double bar) {
        long[] ranked = new long[candidates.size() / 3];
        int count = 0;
        for (int i = 0; i < candidates.size(); i += 3) {
            if (Float.intBitsToFloat(candidates.get(i)) >= bar) {
                ranked[count++] = (long) -candidates.get(i) << 32 | i;
            }
        }
        Arrays.sort(ranked, 0, count);
        count = Math.min(count, PageReader.MAX_RULES - draft.ruleCount);
        PairTable table = new PairTable(count);
        for (int i = 0; i < count; i++) {
            table.add(candidates.get((int) ranked[i] + 1), candidates.get((int) ranked[i] + 2));
        }
        return table;
    }

    /** Replaces the pairs from the left; where two overlap, the better one wins. Returns how many it replaced. */
    private int replace(PairTable pairs) {
        int[] items = draft.items;
        int size = draft.size;
        items[size] = END;
        items[size + 1] = END;
        int firstSymbol = draft.symbolCount();
        int kept = 0;
        int rank = pairs.rank(items[0], items[1]);
        for (int i = 0; i < size; ) {
            int nextRank = pairs.rank(items[i + 1], items[i + 2]);
            if (rank <= nextRank && rank != PairTable.ABSENT) {
                items[kept++] = firstSymbol + rank;
                i += 2;
                rank = pairs.rank(items[i], items[i + 1]);
            } else {
                items[kept++] = items[i++];
                rank = nextRank;
            }
        }
        draft.size = kept;
        for (int i = 0; i < pairs.size(); i++) {
            draft.add(pairs.left(i));
            draft.add(pairs.right(i));
            draft.endRule();
        }
        return size - kept;
    }
}
