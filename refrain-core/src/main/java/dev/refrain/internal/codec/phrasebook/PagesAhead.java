package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.codec.paged.StoredPage;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Pages for one thread to read in order: taking one starts other threads on those after it. */
final class PagesAhead {
    /** A smaller page is decoded in the time that a thread takes to start. */
    private static final int LEAST_BYTES = 1 << 14;

    private final List<StoredPage> stored;
    private final List<Page> pages = new ArrayList<>();
    private final Budget budget;
    private int started;

    PagesAhead(List<StoredPage> stored, Budget budget) {
        this.stored = stored;
        this.budget = budget;
        for (int index = 0; index < stored.size(); index++) {
            pages.add(new Ahead(index));
        }
    }

    List<Page> pages() {
        return pages;
    }

    private void startAfter(int index) {
        long room = budget.usable(Budget.Share.READ_AHEAD);
        for (int next = index + 1; next < Math.min(stored.size(), index + (long) budget.threads()); next++) {
            room -= stored.get(next).length();
            if (next > started && room > 0 && stored.get(next).length() >= LEAST_BYTES) {

                // A failure is dropped: the reader loads the page itself when it gets there, and meets it again.
                Workers.start(budget, new Loader(stored.get(next)));
                started = next;
            }
        }
    }

    private record Loader(Page page) implements Callable<byte[]> {
        @Override
        public byte[] call() throws IOException {
            return page.bytes();
        }
    }

    private final class Ahead implements Page {
        private final int index;
        private boolean taken;

        Ahead(int index) {
            this.index = index;
        }

        @Override
        public int length() {
            return stored.get(index).length();
        }

        @Override
        public byte[] bytes() throws IOException {
            if (!taken) {
                taken = true;
                startAfter(index);
            }
            return stored.get(index).bytes();
        }
    }
}
