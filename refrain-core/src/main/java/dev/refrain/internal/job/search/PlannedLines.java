package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link Plan}: the sections are answered in order, while other threads search the volumes ahead. */
final class PlannedLines implements LineBatches {
    /** Bounds the text that is decoded ahead, however many threads there are. */
    private static final long MAX_BYTES_AHEAD = 48 << 20;

    private final Planner planner;
    private final Grammar text;
    private final Demand demand;
    private final @Nullable TimeWindow window;
    private final Plan plan;
    private final ArrayDeque<Step> steps = new ArrayDeque<>();
    private long bytesAhead;

    /** Whether the line before the next section to be planned is inside the window, as far as summaries tell. */
    private TimeWindow.Overlap carried = TimeWindow.Overlap.NONE;

    // The section being answered, and its last batch. A stream or a walk has a source of its own.
    private Plan.@Nullable Section section;
    private @Nullable LineBatch batch;
    private @Nullable LineBatches source;

    PlannedLines(Planner planner, Grammar text, Demand demand, @Nullable TimeWindow window) {
        this.planner = planner;
        this.text = text;
        this.demand = demand;
        this.window = window;
        plan = new Plan(text, planner.regex.terminator(), window == null, planner.experience, planner.budget);
    }

    @Override
    public @Nullable LineBatch next(long wanted) throws IOException {
        LineBatch next = nextOfSection(wanted);
        while (next == null) {
            Budget.checkInterrupt();
            endSection();
            planAhead();
            Step step = steps.peek();
            if (step == null) {
                return null;
            }
            next = begin(step, wanted);
        }
        batch = next;
        return next;
    }

    @Override
    public boolean canRead() {
        return true;
    }

    @Override
    public void read(long position, byte[] target, int offset, int count) throws IOException {
        if (source != null && section != null && position >= section.offset() && position + count <= end(section)) {
            source.read(position, target, offset, count);
        } else {
            text.read(position, target, offset, count);
        }
    }

    @Override
    public void close() throws IOException {
        endSection();
        for (Step step : steps) {
            if (step.task != null) {
                step.task.abandon();
            }
        }
        steps.clear();
    }

    private static long end(Plan.Section of) {
        return of.offset() + of.text().length();
    }

    private @Nullable LineBatch nextOfSection(long wanted) throws IOException {
        if (source != null) {
            return source.next(wanted);
        }
        if (section == null || batch == null || batch.text == null || batch.to == end(section)) {
            return null;
        }
        long base = batch.textBase;
        LineBatch rest =
                planner.matcher().scan(batch.text, (int) (batch.to - base), (int) (end(section) - base), base, demand);
        rest.settledBy = batch.settledBy;
        return rest;
    }

    private void endSection() throws IOException {
        if (source != null && section != null) {
            source.close();
            for (Piece piece : section.way() == Plan.Way.STREAM ? section.pieces() : List.<Piece>of()) {
                if (batch != null && piece.offset < batch.to && piece.text instanceof Grammar.Deferred) {
                    planner.tally().add(SearchTally.Outcome.DECODED, 1);
                }
            }
        }
        section = null;
        batch = null;
        source = null;
    }

    /** Answers the first step, as far as its first batch. */
    private @Nullable LineBatch begin(Step step, long wanted) throws IOException {
        Plan.Section next = step.section;
        LineBatch first = null;
        switch (next.way()) {
            case VOLUME -> {
                first = step.task == null ? step.call() : step.task.await();
                bytesAhead -= next.text().length();
                planner.tally().add(outcomeOf(first), 1);
            }
            case RANGE -> {
                boolean alone = next.text().length() == text.length();
                first = planner.ranges().search(next, alone, planner.matcher(), demand, window != null);
            }
            case STREAM -> {
                TextStream in = new TextStream(next.text(), planner.budget);
                source = new StreamedLines(in, next.text(), next.offset(), planner.matcher(), demand, planner.budget);
            }
            case WALK -> source = new WalkedLines(planner.walk(), next.text(), next.offset(), demand);
        }
        section = next;
        steps.remove();
        if (source != null) {
            return source.next(wanted);
        }
        planAhead();
        return first;
    }

    private static SearchTally.Outcome outcomeOf(LineBatch first) {
        if (first.text != null) {
            return SearchTally.Outcome.DECODED;
        }
        return first.selected > 0 ? SearchTally.Outcome.SUMMARISED : SearchTally.Outcome.SKIPPED;
    }

    /** Starts on the volumes ahead. It looks past no stream or walk, which have their own use for the threads. */
    private void planAhead() {
        Budget budget = planner.budget;
        long room = Math.min(MAX_BYTES_AHEAD, budget.usable(Budget.Share.READ_AHEAD) / 2);
        int running = 0;
        for (Step step : steps) {
            running += step.task != null && !step.task.isDone() ? 1 : 0;
        }
        while (plan.hasNext() && (steps.isEmpty() || (running < budget.threads() && bytesAhead < room))) {
            Step last = steps.peekLast();
            if (last != null && last.section.way() != Plan.Way.VOLUME && last.section.way() != Plan.Way.RANGE) {
                return;
            }
            Step step = new Step(plan.next());
            boolean only = last == null && !plan.hasNext();
            steps.add(step);
            if (step.section.way() == Plan.Way.VOLUME) {
                bytesAhead += step.section.text().length();
                if (step.overlap != TimeWindow.Overlap.NONE && !only) {
                    step.task = Workers.start(budget, step);
                    running++;
                }
            }
        }
    }

    /** A section that has been planned. */
    private final class Step implements Callable<LineBatch> {
        final Plan.Section section;
        TimeWindow.Overlap overlap = TimeWindow.Overlap.ALL;
        Workers.@Nullable Task<LineBatch> task;
        private @Nullable TimeSummary times;

        Step(Plan.Section section) {
            this.section = section;
            if (window != null) {
                times = section.way() == Plan.Way.VOLUME ? readTimes() : null;
                overlap = times == null ? TimeWindow.Overlap.SOME : window.overlap(times, carried);
                carried = times == null ? TimeWindow.Overlap.SOME : window.overlapAfter(times);
            }
        }

        /** A damaged summary is done without: the lines themselves are then looked at. */
        private @Nullable TimeSummary readTimes() {
            try {
                return volume().times();
            } catch (IOException damaged) {
                return null;
            }
        }

        private SearchedVolume volume() {
            return Objects.requireNonNull(section.volume());
        }

        @Override
        public LineBatch call() throws IOException {
            LineBatch first;
            if (overlap == TimeWindow.Overlap.NONE) {
                first = new LineBatch(section.offset(), end(section), volume().lines(), 0);
                first.excluded = true;
            } else {
                first = planner.volumes.search(volume(), section.offset(), demand, overlap == TimeWindow.Overlap.SOME);
            }
            first.settledBy = overlap == TimeWindow.Overlap.SOME ? null : times;
            return first;
        }
    }
}
