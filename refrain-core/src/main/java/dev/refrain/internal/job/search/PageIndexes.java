package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The pages that one search has scanned, under a cap. While one is scanned, other threads take the next ones. */
final class PageIndexes {
    /** Smaller pages are not worth a thread. */
    private static final int LARGE_PAGE = 1 << 16;

    private static final int PLAN_SAMPLES = 512;
    private static final int MAX_PLANNED = 1 << 12;

    private final Scanner scanner;
    private final Budget budget;
    private final Map<Page, PageIndex> recent = new LinkedHashMap<>(16, 0.75f, true);
    private final IdentityHashMap<Page, Page> successors = new IdentityHashMap<>();
    private final List<Background> running = new ArrayList<>();
    private @Nullable PageIndex last;
    private long used;
    private long scanned;
    private boolean readsLines;

    PageIndexes(Scanner scanner, Budget budget) {
        this.scanner = scanner;
        this.budget = budget;
    }

    /** Says whether the selected lines will be read, and not only counted. */
    void setReadsLines(boolean readsLines) {
        this.readsLines = readsLines;
    }

    /** Samples a text to learn the order in which its large pages will be wanted. Opens no volume. */
    void plan(Grammar text) {
        if (budget.threads() > 1 && text.length() > LARGE_PAGE) {
            if (successors.size() > MAX_PLANNED) {
                successors.clear();
            }
            sample(text, Math.max(LARGE_PAGE, text.length() / PLAN_SAMPLES), null);
        }
    }

    /** Chains the pages not seen before after {@code previous}, and returns the last of the chain. */
    private @Nullable Page sample(Grammar node, long spacing, @Nullable Page previous) {
        Page page = node.rangePage();
        if (page == null && node instanceof Grammar.Pair pair) {
            Page latest = sample(pair.left(), spacing, previous);
            return node.length() > spacing ? sample(pair.right(), spacing, latest) : latest;
        }
        if (page == null || page.length() < LARGE_PAGE || successors.containsKey(page)) {
            return previous;
        }
        if (previous != null) {
            successors.put(previous, page);
        }
        successors.put(page, null);
        return page;
    }

    /** How many scans have been waited for. */
    long scanned() {
        return scanned;
    }

    PageIndex get(Page page) throws IOException {
        if (last == null || last.page != page) {
            PageIndex index = recent.get(page);
            last = index != null ? index : load(page);
        }
        return last;
    }

    /** Reads as {@link Grammar#read} does, but expands no page for the sake of a few bytes. */
    void read(Grammar node, long position, byte[] target, int offset, int count) throws IOException {
        while (count > 0) {
            Page page = node.rangePage();
            if (page != null) {
                get(page).read(node.rangeOffset() + (int) position, target, offset, count);
                return;
            }
            if (node instanceof Grammar.Pair pair) {
                long inLeft = pair.left().length() - position;
                if (inLeft >= count) {
                    node = pair.left();
                    continue;
                }
                if (inLeft > 0) {
                    read(pair.left(), position, target, offset, (int) inLeft);
                    offset += (int) inLeft;
                    count -= (int) inLeft;
                }
                node = pair.right();
                position = Math.max(0, -inLeft);
            } else {
                Grammar.Deferred deferred = (Grammar.Deferred) node;
                node = deferred.source().open();
                position += deferred.offset();
            }
        }
    }

    private PageIndex load(Page page) throws IOException {
        Budget.checkInterrupt();
        Background started = backgroundFor(page);
        running.remove(started);
        startAfter(page);
        PageIndex index = started != null ? started.task.await() : scan(page, scanner, readsLines);
        scanned++;
        keep(index);
        return index;
    }

    private static PageIndex scan(Page page, Scanner scanner, boolean readsLines) throws IOException {
        PageIndex index = PageIndex.of(page, scanner);
        if (readsLines) {
            index.prepareToReadLines();
        }
        return index;
    }

    private void startAfter(Page current) {
        long room = budget.usable(Budget.Share.WORKING) - current.length();
        Page page = successors.remove(current);
        for (int ahead = 0; page != null && ahead < budget.threads(); ahead++) {
            room -= page.length();
            if (room > 0 && backgroundFor(page) == null && !recent.containsKey(page) && makeRoom()) {
                running.add(new Background(page, scanner.fork(), readsLines, budget));
            }
            page = successors.get(page);
        }
    }

    /** A page that was scanned ahead and then not wanted gives up its place. */
    private boolean makeRoom() {
        if (running.size() >= 2 * budget.threads() && running.get(0).task.isDone()) {
            running.remove(0);
        }
        return running.size() < 2 * budget.threads();
    }

    private @Nullable Background backgroundFor(Page page) {
        for (Background task : running) {
            if (task.page == page) {
                return task;
            }
        }
        return null;
    }

    private void keep(PageIndex index) {
        used += index.heapBytes;
        Iterator<PageIndex> oldest = recent.values().iterator();
        while (used > budget.usable(Budget.Share.WORKING) && oldest.hasNext()) {
            used -= oldest.next().heapBytes;
            oldest.remove();
        }
        recent.put(index.page, index);
    }

    private static final class Background implements Callable<PageIndex> {
        final Page page;
        private final Scanner scanner;
        private final boolean readsLines;
        private final Workers.Task<PageIndex> task;

        Background(Page page, Scanner scanner, boolean readsLines, Budget budget) {
            this.page = page;
            this.scanner = scanner;
            this.readsLines = readsLines;
            task = Workers.start(budget, this);
        }

        @Override
        public PageIndex call() throws IOException {
            return scan(page, scanner, readsLines);
        }
    }
}
