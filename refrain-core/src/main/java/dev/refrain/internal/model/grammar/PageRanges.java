package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.Arrays;

/**
 * Gives symbols for overlapping ranges of one page. The ranges' ends cut the page into segments, each defined once;
 * a range is then a logarithmic number of nodes of a tree over the segments.
 */
final class PageRanges {
    private final Page page;
    private final Ints ends = new Ints();
    private int[] cuts = {};
    private int[] segments = {};

    /** The tree's inner nodes, each under the cut that splits it; 0 until defined. */
    private int[] joins = {};

    PageRanges(Page page) {
        this.page = page;
    }

    /** What rules take while they grow and are then compacted. */
    static long heapBytes(long rules, long items) {
        return 24 * rules + 14 * items;
    }

    void announce(int from, int to) {
        ends.add(from);
        ends.add(to);
    }

    /** Defines the segments that announced ranges cover. */
    void defineSegments(Rules.Builder out, Budget budget, String work) throws IOException {
        cuts = distinct(ends.toArray());
        int[] depthChange = new int[cuts.length];
        for (int i = 0; i < ends.size(); i++) {
            depthChange[Arrays.binarySearch(cuts, ends.get(i))] += i % 2 == 0 ? 1 : -1;
        }
        segments = new int[cuts.length];
        joins = new int[cuts.length];
        Rules rules = page.derivedRules();
        if (rules != null) {
            budget.requireMemory(
                    heapBytes((long) out.count() + rules.count(), (long) out.items() + rules.items()), work);
        }
        Cutter cutter = rules == null ? null : new Cutter(rules, out);
        for (int i = 0, depth = 0; i < cuts.length; i++) {
            depth += depthChange[i];
            if (depth == 0) {
                continue;
            }
            if (cutter != null) {
                cutter.add(cuts[i], cuts[i + 1]);
            } else {
                budget.requireMemory(heapBytes(out.count(), (long) out.items() + cuts[i + 1] - cuts[i]), work);
                byte[] bytes = page.bytes();
                for (int at = cuts[i]; at < cuts[i + 1]; at++) {
                    out.add(bytes[at] & 0xFF);
                }
            }
            segments[i] = out.endRule();
        }
    }

    /** Adds the symbols of an announced range to a row, defining tree nodes as they are first needed. */
    void cover(int from, int to, Rules.Builder out, Ints row) {
        cover(0, cuts.length - 1, Arrays.binarySearch(cuts, from), Arrays.binarySearch(cuts, to), out, row);
    }

    private void cover(int low, int high, int from, int to, Rules.Builder out, Ints row) {
        if (from <= low && high <= to) {
            row.add(join(low, high, out));
        } else if (from < high && low < to) {
            int middle = (low + high) >>> 1;
            cover(low, middle, from, to, out, row);
            cover(middle, high, from, to, out, row);
        }
    }

    private int join(int low, int high, Rules.Builder out) {
        if (high - low == 1) {
            return segments[low];
        }
        int middle = (low + high) >>> 1;
        if (joins[middle] == 0) {
            int left = join(low, middle, out);
            joins[middle] = out.pair(left, join(middle, high, out));
        }
        return joins[middle];
    }

    private static int[] distinct(int[] values) {
        Arrays.sort(values);
        int count = 0;
        for (int value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }

    /** Copies a page's rules, and then spells ranges of its text with the fewest of them. */
    private static final class Cutter {
        private final Rules rules;
        private final Rules.Builder out;
        private final int shift;

        /** Where each item's text ends within its rule's. */
        private final int[] itemEnds;

        private final Ints waiting = new Ints();

        Cutter(Rules rules, Rules.Builder out) {
            this.rules = rules;
            this.out = out;
            this.shift = out.count();
            this.itemEnds = new int[rules.items()];
            for (int rule = 0; rule < rules.count(); rule++) {
                for (int item = rules.begin(rule), end = 0; item < rules.end(rule); item++) {
                    int child = rules.symbol(item) - FIRST_RULE;
                    end += child < 0 ? 1 : itemEnds[rules.end(child) - 1];
                    itemEnds[item] = end;
                    if (rule < rules.start()) {
                        addItem(item);
                    }
                }
                if (rule < rules.start()) {
                    out.endRule();
                }
            }
        }

        void add(int rangeFrom, int rangeTo) {
            postpone(rules.start(), rangeFrom, rangeTo);
            while (waiting.size() > 0) {
                int to = waiting.pop();
                int from = waiting.pop();
                int rule = waiting.pop();
                int first = rules.begin(rule);
                int found = Arrays.binarySearch(itemEnds, first, rules.end(rule), from + 1);
                for (int item = found < 0 ? -found - 1 : found; from < to; item++) {
                    int begin = item == first ? 0 : itemEnds[item - 1];
                    int end = itemEnds[item];
                    if (begin < from || to < end) {
                        if (end < to) {
                            postpone(rule, end, to);
                        }
                        postpone(rules.symbol(item) - FIRST_RULE, from - begin, Math.min(to, end) - begin);
                        break;
                    }
                    addItem(item);
                    from = end;
                }
            }
        }

        private void postpone(int rule, int from, int to) {
            waiting.add(rule);
            waiting.add(from);
            waiting.add(to);
        }

        private void addItem(int item) {
            int symbol = rules.symbol(item);
            out.add(symbol < FIRST_RULE ? symbol : symbol + shift);
        }
    }
}
