package dev.refrain.spark;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.job.search.LineSearch;
import dev.refrain.internal.job.search.StringSearch;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Counts or lists the lines that meet a query's conditions, by searching the {@link Folding folded} text. Members
 * searched through one instance share what it has learnt, so a repeated version costs little. Not thread-safe.
 */
final class LineSelector {
    /** The search pushes lines and Spark pulls them, so the search stops after each batch. */
    private static final int BATCH_LINES = 1 << 12;

    private static final int BATCH_BYTES = 1 << 20;

    private final Budget budget;
    private final LineSearch search;
    private final StringSearch pairedEnds;
    private final boolean impossible;

    /** Only then do the empty lines that folding adds have to be taken out again. */
    private final boolean selectsEmptyLines;

    LineSelector(List<LineCondition> conditions, Budget budget) throws IOException {
        this.budget = budget;
        impossible = conditions.stream().anyMatch(LineCondition::isImpossible);
        selectsEmptyLines = conditions.stream().allMatch(condition -> condition.bytes().length == 0);
        List<Regex.Condition> goals = conditions.stream()
                .filter(condition -> !condition.isImpossible())
                .map(condition -> new Regex.Condition(condition.bytes(), condition.atStart(), condition.atEnd()))
                .toList();
        search = new LineSearch(Regex.allOf(goals), false, budget);
        pairedEnds = new StringSearch(new byte[] {'\r', '\n'}, budget);
    }

    long count(Grammar member, Grammar folded, Lines lines) throws IOException {
        if (impossible) {
            return 0;
        }
        long count = search.count(folded.slice(lines.from(), lines.to()));
        return selectsEmptyLines ? count - pairedEnds.count(member.slice(lines.from(), lines.to())) : count;
    }

    /** Without {@code withValues}, no line is expanded and every value is empty. */
    LineCursor list(Grammar member, Grammar folded, Lines lines, boolean withValues) {
        return new Listing(member, folded, lines, withValues);
    }

    private record Line(long offset, UTF8String value) {}

    private final class Listing implements LineCursor {
        private final Grammar member;
        private final Grammar folded;
        private final long end;
        private final boolean withValues;
        private final List<Line> batch = new ArrayList<>();
        private int current;
        private long batchBytes;
        private long unsearched;

        Listing(Grammar member, Grammar folded, Lines lines, boolean withValues) {
            this.member = member;
            this.folded = folded;
            this.end = lines.to();
            this.withValues = withValues;
            this.unsearched = impossible ? end : lines.from();
        }

        @Override
        public boolean next() throws IOException {
            if (++current >= batch.size()) {
                batch.clear();
                current = 0;
                batchBytes = 0;
                long base = unsearched;
                if (base < end
                        && search.list(
                                folded.slice(base, end), (offset, length, number) -> add(base, offset, length))) {
                    unsearched = end;
                }
            }
            return current < batch.size();
        }

        @Override
        public long offset() {
            return batch.get(current).offset();
        }

        @Override
        public UTF8String value() {
            return batch.get(current).value();
        }

        private boolean add(long base, long offset, long length) throws IOException {
            if (length == 0 && Lines.isSecondHalf(member, base + offset)) {
                return true;
            }
            UTF8String value = UTF8String.EMPTY_UTF8;
            if (withValues && length > 0) {
                Lines.requireRoom(length, budget);
                byte[] bytes = new byte[(int) length];
                search.read(offset, bytes, 0, bytes.length);
                value = UTF8String.fromBytes(bytes);
                batchBytes += length;
            }
            batch.add(new Line(base + offset, value));
            unsearched = base + offset + length + 1;
            return batch.size() < BATCH_LINES && batchBytes < BATCH_BYTES;
        }
    }
}
