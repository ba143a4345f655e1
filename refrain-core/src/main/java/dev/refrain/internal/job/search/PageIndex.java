package dev.refrain.internal.job.search;

import dev.refrain.internal.codec.paged.StoredPage;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What one scan of a page found. It answers for any range of the page, however often the text repeats it. */
final class PageIndex {
    /** A page with fewer bytes to an item than this hardly repeats, and is quicker to expand and scan. */
    private static final int MIN_BYTES_PER_ITEM = 16;

    /** Smaller pages expand at once, and a history reads them all over. */
    private static final int MIN_LENGTH_FOR_RULES = 1 << 19;

    final Page page;
    final Marks newlines;
    final Marks hits;
    final long heapBytes;
    private @Nullable RuleReader reader;

    private PageIndex(Page page, Marks newlines, Marks hits, @Nullable RuleReader reader) {
        this.page = page;
        this.newlines = newlines;
        this.hits = hits;
        this.reader = reader;
        hits.seal();
        // A stored page's bytes are the cache's; other pages may hold theirs for as long as they are held themselves.
        long content = reader != null ? reader.heapBytes() : page instanceof StoredPage ? 0 : page.length();
        heapBytes = 128 + newlines.heapBytes() + hits.heapBytes() + content;
    }

    static PageIndex of(Page page, Scanner scanner) throws IOException {
        int length = page.length();
        boolean large = length >= MIN_LENGTH_FOR_RULES && length < RuleScan.MAX_LENGTH;
        Rules rules = large && !page.isView() ? page.rules() : null;
        PageIndex index = null;
        if (rules != null && rules.items() <= length / MIN_BYTES_PER_ITEM) {
            index = fromRules(page, rules, scanner);
        }
        return index != null ? index : fromBytes(page, scanner);
    }

    private static @Nullable PageIndex fromRules(Page page, Rules rules, Scanner scanner) {
        RuleReader reader = new RuleReader(rules, page.length());
        Marks newlines = new Marks(scanner.terminator() != Scanner.NO_LINES ? page.length() : 0);
        Marks hits = new Marks(page.length());
        if (!new RuleScan(rules, reader.lengths(), scanner, newlines, hits).run()) {
            return null;
        }
        newlines.seal();
        return new PageIndex(page, newlines, hits, reader);
    }

    private static PageIndex fromBytes(Page page, Scanner scanner) throws IOException {
        byte[] bytes = page.bytes();
        int lined = scanner.terminator() != Scanner.NO_LINES ? page.length() : 0;
        Marks newlines = new Marks(lined);
        newlines.setAll(bytes, lined, (char) scanner.terminator());
        newlines.seal();
        Marks hits = new Marks(page.length());
        scanner.scan(bytes, page.length(), newlines, hits);
        return new PageIndex(page, newlines, hits, null);
    }

    /** Expands the page now if the selected lines are so many that reading them would come to that. */
    void prepareToReadLines() throws IOException {
        long expected = (long) page.length() * hits.total() / (newlines.total() + 1);
        if (reader != null && !reader.affords(2 * expected)) {
            reader = null;
            page.bytes();
        }
    }

    void read(int position, byte[] target, int offset, int count) throws IOException {
        if (reader != null && reader.affords(count)) {
            reader.read(position, target, offset, count);
        } else {
            reader = null;
            System.arraycopy(page.bytes(), position, target, offset, count);
        }
    }
}
