package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.SpanFinder;
import dev.refrain.internal.job.search.Planner;
import dev.refrain.internal.job.search.SearchTally;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers a {@link LineQuery} on texts and on plain streams, as grep does on files. For one thread, and for one text
 * at a time; it uses others itself.
 *
 * <p>It skips the pages whose summaries rule a match out, takes counts and rare lines from summaries where it can, and
 * decodes the rest. What it learns from one text it keeps for the next, so use one searcher for all the members of a
 * collection: what they share is then searched once.
 *
 * <pre>{@code
 * LineQuery query = LineQuery.of(LinePattern.compile("ERROR|FATAL")).since(Instant.parse("2025-03-01T12:00:00Z"));
 * try (FoundLines lines = new LineSearcher(query).find(archive.text())) {
 *     while (lines.next()) {
 *         System.out.println(lines.number() + ": " + new String(lines.bytes(), StandardCharsets.UTF_8));
 *     }
 * }
 * }</pre>
 *
 * <p>If the query has a window of time and a text has lines but none with a time, the search ends with a
 * {@link RefrainException}. Interrupting the thread cancels a search.
 */
public final class LineSearcher {
    /** How a searcher has dealt with the pages that it met. A block that is streamed counts as one page. Immutable. */
    public static final class Statistics {
        private final long skipped;
        private final long summarised;
        private final long decoded;

        private Statistics(SearchTally tally) {
            skipped = tally.skipped();
            summarised = tally.summarised();
            decoded = tally.decoded();
        }

        /** {@return the pages whose summaries showed that they have no selected line} */
        public long pagesSkipped() {
            return skipped;
        }

        /** {@return the pages whose selected lines were counted or listed from their summaries} */
        public long pagesSummarized() {
            return summarised;
        }

        /** {@return the pages that were decoded and scanned} */
        public long pagesDecoded() {
            return decoded;
        }

        @Override
        public String toString() {
            return skipped + " skipped, " + summarised + " answered from summaries, " + decoded + " decoded";
        }
    }

    private final LineQuery query;
    private final Budget budget;
    private final Planner planner;
    private @Nullable SpanFinder spans;
    private @Nullable Instant written;

    /**
     * Makes a searcher with the default options.
     *
     * @param query what to find
     */
    public LineSearcher(LineQuery query) {
        this(query, Options.defaults());
    }

    /**
     * Makes a searcher.
     *
     * @param query what to find
     * @param options the limits on memory and threads
     */
    public LineSearcher(LineQuery query, Options options) {
        this.query = query;
        budget = options.budget();
        planner = new Planner(query.pattern().regex(), query.pattern().inverted(), budget);
    }

    /**
     * Says when the texts that are searched next were last written to; until it is called, that is now. A time without
     * a year, as in syslog, is put in the last year in which it is no more than a day after this.
     *
     * @param modified usually the file's or the {@linkplain Member#modified member's} time
     */
    public void setModified(Instant modified) {
        written = Objects.requireNonNull(modified);
    }

    /**
     * Counts the selected lines of a text. No line need fit in memory.
     *
     * @param text the text
     * @return the count, which is at most the query's limit
     * @throws IOException if a page cannot be loaded, or the search passes the limit on memory
     */
    public long count(Text text) throws IOException {
        return planner.count(text.grammar(), query.request(written));
    }

    /**
     * Counts the selected lines of plain bytes.
     *
     * @param in the bytes; the stream is read until the answer is known, and left open
     * @return the count, which is at most the query's limit
     * @throws IOException if the stream fails, or the search passes the limit on memory
     */
    public long count(InputStream in) throws IOException {
        return planner.count(in, query.request(written));
    }

    /**
     * Starts to list the selected lines of a text, and their context.
     *
     * @param text the text
     * @return the lines, which the caller closes
     * @throws IOException if a page cannot be loaded
     */
    public FoundLines find(Text text) throws IOException {
        return new FoundLines(planner.list(text.grammar(), query.request(written)), this);
    }

    /**
     * Starts to list the selected lines of plain bytes, and their context. Each line must fit in memory.
     *
     * @param in the bytes; the stream is read as lines are asked for, and left open
     * @return the lines, which the caller closes
     * @throws IOException if the stream fails
     */
    public FoundLines find(InputStream in) throws IOException {
        return new FoundLines(planner.list(in, query.request(written)), this);
    }

    /**
     * Tells whether the text or stream that was searched last seems to be in UTF-16, in which a pattern finds next to
     * nothing. This seldom decodes anything that the search did not.
     *
     * @return whether it starts with a byte-order mark of UTF-16, or with a zero in every other byte
     * @throws IOException if a page cannot be loaded
     */
    public boolean sawUtf16() throws IOException {
        return planner.sawUtf16();
    }

    /** {@return the work done for all the searches that have ended} */
    public Statistics statistics() {
        return new Statistics(planner.tally());
    }

    Budget budget() {
        return budget;
    }

    SpanFinder spans() {
        if (spans == null) {
            spans = query.pattern().regex().spans();
        }
        return spans;
    }
}
