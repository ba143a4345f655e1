package dev.refrain.spark;

import dev.refrain.FoundLines;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.Options;
import dev.refrain.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Counts or lists the lines that a query wants. The search knows only lines that end at LF, and bytes; Spark also ends
 * lines at CR, and matches characters. So the search finds candidates, and Spark's own expressions judge them. A count
 * needs no such judging where the text has no line on which the two could differ, and then nothing is expanded.
 *
 * <p>Members searched through one instance share what it has learnt, so a repeated version costs little. Not thread-safe.
 */
final class LineSelector {
    /** So few candidates are judged sooner than all the text can be shown to be ASCII. */
    private static final int FEW_LINES = 256;

    /** A longer candidate may be many lines that end at CR, and is read through a window. */
    private static final int SHORT_LINE_BYTES = 1 << 16;

    private final Query query;
    private final Options options;
    private final boolean asciiOnly;
    private final boolean seesMark;
    private final List<String> widePatterns;
    private final List<String> exactPatterns;
    private final Map<List<String>, LineSearcher> searchers = new HashMap<>();
    private final InternalRow row = new GenericInternalRow(Columns.FIXED.size());

    LineSelector(Query query, Options options) {
        this.query = query;
        this.options = options;
        List<LineCondition> conditions = query.conditions();
        asciiOnly = conditions.stream().anyMatch(LineCondition::asciiOnly);
        seesMark = conditions.stream().anyMatch(LineCondition::seesMark);
        widePatterns = conditions.stream().map(LineCondition::wide).toList();
        exactPatterns = conditions.stream().map(LineCondition::exact).toList();
    }

    LineCursor list(Lines lines) throws IOException {
        return widePatterns.isEmpty() ? new AllLines(lines, query.ends(), options) : new Judged(searched(lines));
    }

    long count(Lines lines) throws IOException {
        if (query.ends().wholeText()) {
            return 1;
        }
        if (!query.ends().isSearchable()) {
            return countListed(lines);
        }
        Text text = searched(lines).text();
        long candidates = searcher(widePatterns).count(text);
        if (candidates == 0) {
            return 0;
        }
        if (widePatterns.isEmpty()) {
            return query.ends().isUsual() && hasIrregularLine(text) ? candidates + innerReturns(text) : candidates;
        }
        if ((asciiOnly && candidates <= FEW_LINES) || hasIrregularLine(text)) {
            return countListed(lines);
        }
        return exactPatterns.equals(widePatterns)
                ? candidates
                : searcher(exactPatterns).count(text);
    }

    private Lines searched(Lines lines) throws IOException {
        return seesMark || lines.isAsLongAsMark() ? lines.withoutMark() : lines;
    }

    private long countListed(Lines lines) throws IOException {
        long count = 0;
        try (LineCursor cursor = list(lines)) {
            while (cursor.next()) {
                count++;
            }
        }
        return count;
    }

    /** Whether there is a line for which {@link LineCondition#exact} may be wrong. */
    private boolean hasIrregularLine(Text text) throws IOException {
        String irregular = (query.ends().isUsual() ? "\r." : "\r") + (asciiOnly ? "|[\200-\377]" : "");
        try (FoundLines found = searcher(List.of(irregular)).find(text)) {
            return found.next();
        }
    }

    /** The CRs that end a line for Spark alone: those before neither LF nor the end. */
    private static long innerReturns(Text text) throws IOException {
        long last = text.read(text.length() - 1, 1)[0] == '\r' ? 1 : 0;
        return text.count(new byte[] {'\r'}) - text.count(new byte[] {'\r', '\n'}) - last;
    }

    private LineSearcher searcher(List<String> patterns) {
        return searchers.computeIfAbsent(
                patterns,
                all -> new LineSearcher(
                        all.isEmpty() ? LineQuery.all() : LineQuery.of(LineCondition.compile(all)), options));
    }

    /** The lines, within the search's candidates, that pass the query's filters. */
    private final class Judged implements LineCursor {
        private final Lines lines;
        private final FoundLines candidates;
        private @Nullable LineCursor parts;
        private long offset;
        private UTF8String value = UTF8String.EMPTY_UTF8;

        Judged(Lines lines) throws IOException {
            this.lines = lines;
            this.candidates = searcher(widePatterns).find(lines.text());
        }

        @Override
        public boolean next() throws IOException {
            while (advance()) {
                row.update(Columns.VALUE, value);
                if (Query.passes(query.lineFilters(), row)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public long offset() {
            return offset;
        }

        @Override
        public UTF8String value() {
            return value;
        }

        @Override
        public void close() throws IOException {
            candidates.close();
        }

        private boolean advance() throws IOException {
            while (parts == null || !parts.next()) {
                parts = null;
                if (!candidates.next()) {
                    return false;
                }
                offset = lines.from() + candidates.offset();
                if (offset > 0 && candidates.length() <= SHORT_LINE_BYTES && takeWhole(candidates.bytes())) {
                    return true;
                }
                long end = Math.min(lines.to(), offset + candidates.length() + 1);
                parts = new AllLines(new Lines(lines.member(), offset, end), query.ends(), options);
            }
            offset = parts.offset();
            value = parts.value();
            return true;
        }

        /** False if the candidate is several of Spark's lines. */
        private boolean takeWhole(byte[] bytes) {
            int length = query.ends().isUsual() ? 0 : bytes.length;
            while (length < bytes.length && bytes[length] != '\r') {
                length++;
            }
            value = UTF8String.fromBytes(bytes, 0, length);
            return length >= bytes.length - 1;
        }
    }
}
