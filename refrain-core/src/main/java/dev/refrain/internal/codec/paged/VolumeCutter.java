package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyFinder;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gathers blocks into volumes, has them coded on several threads, and hands them over in order. Where it cuts depends
 * on the text, the level and the memory, never on the threads.
 */
final class VolumeCutter implements AutoCloseable {
    /** A volume is opened as a whole, so its copies are bounded as its literals are. */
    private static final int FULL_COPIES = 1 << 18;

    /**
     * A read of a late version of a large text opens a volume of each version before it, so those are kept short: such
     * a volume is full once it has this much text, and a fair number of copies from at least that far back.
     */
    private static final long VERSION_BYTES = 1 << 25;

    private static final int VERSION_COPIES = 256;
    private static final double VERSION_LOAD = 0.33;

    /** No more pages than this depend on one book, which also keeps it up with the text. */
    private static final int PAGES_PER_BOOK = 64;

    /** A special kind may cost this much more than a general one, since its pages are small and answer searches. */
    private static final double SPECIAL_ALLOWANCE = 1.03;

    private record Running(Workers.Task<Volume> task, long end, long heapBytes) {}

    private final KindChooser chooser;
    private final Repertoire repertoire;
    private final Encoding encoding;
    private final Budget budget;
    private final VolumeSink sink;
    private final ArrayDeque<Stretch> waiting = new ArrayDeque<>();
    private final ArrayDeque<Running> running = new ArrayDeque<>();
    private VolumePlan plan;
    private double waitingLoad;
    private long waitingLiterals;
    private long waitingBytes;
    private long waitingCopies;
    private long waitingVersionCopies;
    private long runningHeap;

    private PageKind.@Nullable Book book;
    private byte[] storedBook = {};
    private final long[] bookHolders = new long[2];
    private int bookKind;
    private int bookPages;

    VolumeCutter(KindChooser chooser, Encoding encoding, Budget budget, VolumeSink sink) {
        this.chooser = chooser;
        this.repertoire = chooser.repertoire();
        this.encoding = encoding;
        this.budget = budget;
        this.sink = sink;
        this.plan = repertoire.open;
    }

    /** Takes the next block. With independent volumes, the caller says where each ends: see {@link #isFull}. */
    @SuppressWarnings("ReferenceEquality") // As VolumePlan says.
    void add(Stretch stretch, VolumePlan wanted) throws IOException {
        if (wanted != plan && (waiting.isEmpty() || !encoding.independent())) {
            // A few literals are not worth a page of their own, and go with the new plan's.
            if ((repertoire.isNoise(wanted) || repertoire.isNoise(plan))
                    && waitingLiterals > CopyFinder.BLOCK_BYTES / 8) {
                cutAll();
            }
            follow(wanted);
        }
        waiting.add(stretch);
        count(stretch.block(), 1);
        if (encoding.independent()) {
            collectFinished();
            return;
        }
        if (plan.isOpen() && waitingLiterals >= chooser.surveyBytes()) {
            survey(true);
        }
        // Holding back a second page lets the last two be of one size.
        while (!plan.isOpen() && waitingLoad >= 2) {
            cut(1);
        }
        if (hasEnoughCopies()) {
            cutAll(false);
        }
        collectFinished();
    }

    /** Whether the waiting blocks make a whole volume. */
    boolean isFull() {
        return waitingLoad + (double) CopyFinder.BLOCK_BYTES / plan.pageBytes() > 1 || hasEnoughCopies();
    }

    /** Starts on all waiting blocks. */
    void cutAll() throws IOException {
        cutAll(true);
    }

    /** Hands over at least the volumes up to an address. */
    void storeUpTo(long address) throws IOException {
        while (!waiting.isEmpty() && waiting.getFirst().block().start() < address) {
            if (plan.isOpen()) {
                survey(true);
            } else {
                cut(1);
            }
        }
        for (long stored = 0; !running.isEmpty() && stored < address; ) {
            stored = collect();
        }
    }

    @Override
    public void close() {
        while (!running.isEmpty()) {
            running.removeFirst().task().cancel();
        }
    }

    /** Settles the plan of the waiting blocks, and if {@code lasting} that of the next ones too. */
    private void survey(boolean lasting) throws IOException {
        List<SplitBlock> blocks = new ArrayList<>();
        for (Stretch stretch : waiting) {
            blocks.add(stretch.block());
        }
        List<VolumePlan> plans = chooser.survey(blocks);
        adopt(plans.size() == 1 || encoding.independent() ? plans.get(0) : contest(plans.get(0), plans.get(1)));
        if (lasting) {
            chooser.settle(plan);
        }
    }

    /** Codes the waiting blocks by a general and a special plan, hands over the smaller volumes, and returns their plan. */
    private VolumePlan contest(VolumePlan first, VolumePlan second) throws IOException {
        while (!running.isEmpty()) {
            collect();
        }
        HeldVolumes firsts = new HeldVolumes();
        HeldVolumes seconds = new HeldVolumes();
        try (VolumeCutter one = new VolumeCutter(chooser, encoding, budget, firsts)) {
            one.start(waiting, first);
            // The second has the threads that the first leaves idle, and only if there is memory for both.
            if (one.running.size() >= budget.threads()
                    || 3 * one.runningHeap > 2 * budget.usable(Budget.Share.CODING)) {
                one.storeUpTo(Long.MAX_VALUE);
            }
            Budget rest = new Budget(budget.memory(), budget.threads() - one.running.size(), budget.maxSize());
            try (VolumeCutter other = new VolumeCutter(chooser, encoding, rest, seconds)) {
                other.start(waiting, second);
                other.storeUpTo(Long.MAX_VALUE);
            }
            one.storeUpTo(Long.MAX_VALUE);
        }
        waiting.clear();
        boolean firstWins = firsts.storedBytes * SPECIAL_ALLOWANCE < seconds.storedBytes;
        for (Volume volume : (firstWins ? firsts : seconds).volumes) {
            sink.accept(volume);
        }
        return firstWins ? first : second;
    }

    private void start(Collection<Stretch> stretches, VolumePlan by) throws IOException {
        waiting.addAll(stretches);
        adopt(by);
        cutAll();
    }

    /** Follows a plan. If that wants other copies, the waiting blocks' are sought again where all they need is at hand. */
    private void adopt(VolumePlan next) throws IOException {
        if (!chooser.hasCopiesFor(next) && isSelfContained()) {
            CopyFinder finder =
                    new CopyFinder(Earlier.NONE, waiting.getFirst().block().start(), null, budget);
            for (int left = waiting.size(); left > 0; left--) {
                Stretch old = waiting.removeFirst();
                byte[] text = Objects.requireNonNull(old.text());
                SplitBlock found = finder.split(text, next.copyEffort());
                waiting.add(Stretch.of(
                        new SplitBlock(
                                found.start(),
                                found.end(),
                                found.copies(),
                                found.literals(),
                                old.block().keys(),
                                found.byteBits()),
                        text));
            }
        }
        follow(next);
    }

    private boolean isSelfContained() {
        for (Stretch stretch : waiting) {
            Copies copies = stretch.block().copies();
            for (int copy = 0; copy < copies.count(); copy++) {
                if (copies.start(copy) - copies.distance(copy)
                        < waiting.getFirst().block().start()) {
                    return false;
                }
            }
            if (stretch.text() == null) {
                return false;
            }
        }
        return !waiting.isEmpty();
    }

    private void follow(VolumePlan next) {
        plan = next;
        waitingLoad = 0;
        waitingLiterals = 0;
        waitingBytes = 0;
        waitingCopies = 0;
        waitingVersionCopies = 0;
        for (Stretch stretch : waiting) {
            count(stretch.block(), 1);
        }
    }

    private boolean hasEnoughCopies() {
        long most = Math.min(FULL_COPIES, budget.planned(Budget.Share.SOURCES) / PagedCodec.HEAP_PER_COPY);
        return waitingCopies + waiting.size() / 4 >= most
                || (waitingBytes >= VERSION_BYTES
                        && waitingVersionCopies >= VERSION_COPIES
                        && waitingVersionCopies > waitingCopies / 2
                        && waitingLoad < VERSION_LOAD);
    }

    private void count(SplitBlock block, int sign) {
        waitingLoad += sign * plan.load(block);
        waitingLiterals += (long) sign * block.literals().length;
        waitingBytes += sign * (block.end() - block.start());
        waitingCopies += (long) sign * block.copies().count();
        for (int copy = 0; copy < block.copies().count(); copy++) {
            waitingVersionCopies += block.copies().distance(copy) >= VERSION_BYTES ? sign : 0;
        }
    }

    private void cutAll(boolean halves) throws IOException {
        if (plan.isOpen() && !waiting.isEmpty()) {
            survey(false);
        }
        int pages = halves ? plan.pages(waitingLoad) : (int) Math.ceil(waitingLoad);
        for (pages = encoding.independent() ? 1 : pages; !waiting.isEmpty(); pages--) {
            cut(pages <= 1 ? Double.MAX_VALUE : waitingLoad / pages);
        }
        waitingLoad = 0;
    }

    private void cut(double wantedLoad) throws IOException {
        List<Stretch> taken = new ArrayList<>();
        long literals = 0;
        double load = 0;
        double bits = 0;
        while (!waiting.isEmpty()) {
            SplitBlock next = waiting.getFirst().block();
            boolean over =
                    load + plan.load(next) / 2 > wantedLoad || literals + next.literals().length > plan.pageBytes();
            if (literals > 0 && over && !encoding.independent()) {
                break;
            }
            taken.add(waiting.removeFirst());
            literals += next.literals().length;
            load += plan.load(next);
            bits += next.literals().length * next.byteBits();
            count(next, -1);
        }
        VolumeJob job = new VolumeJob(taken, plan, repertoire);
        if (!encoding.independent() && repertoire.sharesBook(job.contestants(), job.literals())) {
            giveBook(job, job.contestants().get(0));
        }
        long heapBytes = repertoire.heapBytes(job.contestants(), job.mostLiterals(), bits);
        while (running.size() >= budget.threads()
                || (!running.isEmpty() && runningHeap + heapBytes > budget.usable(Budget.Share.CODING))) {
            collect();
        }
        running.add(new Running(Workers.start(budget, job), job.end(), heapBytes));
        runningHeap += heapBytes;
        if (budget.threads() == 1) {
            collect();
        }
    }

    /** The first two pages that use a book both store it, so that damage to one loses no other. */
    private void giveBook(VolumeJob job, PageKind kind) throws IOException {
        bookPages = kind.number() == bookKind ? bookPages : 0;
        bookKind = kind.number();
        if (bookPages % PAGES_PER_BOOK == 0) {
            // With less than a second full page to come, storing a book would gain nothing.
            if (waitingLoad < 0.9) {
                return;
            }
            byte[] learnt = kind.learn(job.literals(), encoding.level());
            book = learnt == null ? null : kind.openBook(learnt, budget);
            storedBook = learnt == null ? new byte[0] : learnt;
            bookPages = 0;
        }
        if (book != null && bookPages < bookHolders.length) {
            bookHolders[bookPages] = job.start();
            job.useBook(book, storedBook, new long[0]);
        } else if (book != null) {
            job.useBook(book, storedBook, new long[] {job.start() - bookHolders[0], job.start() - bookHolders[1]});
        }
        bookPages++;
    }

    private void collectFinished() throws IOException {
        while (!running.isEmpty() && running.getFirst().task().isDone()) {
            collect();
        }
    }

    /** Returns the address after the volume that it hands over. */
    private long collect() throws IOException {
        Running first = running.getFirst();
        Volume volume = first.task().await();
        running.removeFirst();
        runningHeap -= first.heapBytes();
        sink.accept(volume);
        return first.end();
    }

    private static final class HeldVolumes implements VolumeSink {
        final List<Volume> volumes = new ArrayList<>();
        long storedBytes;

        @Override
        public void accept(Volume volume) {
            volumes.add(volume);
            for (int part = 0; part < volume.partCount(); part++) {
                storedBytes += volume.partLength(part);
            }
        }
    }
}
