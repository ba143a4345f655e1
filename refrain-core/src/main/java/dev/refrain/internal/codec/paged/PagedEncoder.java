package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyFinder;
import dev.refrain.internal.codec.copy.FarKeys;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Compresses a stream into paged volumes. It cuts the text into blocks at line ends, takes the copies out of each, and
 * leaves the rest to a {@link VolumeCutter}. A sink that shows no earlier text gets independent volumes.
 */
public final class PagedEncoder implements VolumeEncoder {
    /** A last page this small is coded again with the new text, which can then share its phrases. */
    private static final int SMALL_PAGE_BYTES = 1 << 15;

    /** A shorter text has no repeat that its page would not find. */
    private static final int LEAST_SEARCHED_BYTES = 1 << 10;

    private final PageKinds kinds;
    private final Budget budget;
    private final VolumeSink sink;
    private final boolean independent;
    private final KindChooser chooser;
    private final VolumeCutter cutter;
    private @Nullable CopyFinder finder;
    private long address = -1;
    private byte[] block = {};
    private int filled;

    @SuppressWarnings("ReferenceEquality") // There is one NONE.
    public PagedEncoder(PageKinds kinds, Encoding encoding, Budget budget, VolumeSink sink) {
        this.kinds = kinds;
        this.budget = budget;
        this.sink = sink;
        this.independent = encoding.independent() || sink.earlier() == Earlier.NONE;
        this.chooser = new KindChooser(new Repertoire(kinds, encoding.level(), budget));
        this.cutter = new VolumeCutter(chooser, new Encoding(encoding.level(), independent), budget, sink);
    }

    /** About the heap that compressing takes if it codes one page at a time, as it does when no more fit. */
    public static long leastHeap(long textBytes, int level, Budget budget) {
        long page = Math.min(budget.planned(Budget.Share.CODING) / 2, 20L * new PhraseKind().pageBytes(level));
        return page + CopyFinder.heapBytes(textBytes, budget);
    }

    /** Whether a volume is small enough to be worth coding again with the text that follows it. */
    public static boolean canResume(Volume last, PageKinds kinds, Budget budget) throws IOException {
        if (kinds.of(last.header().codec()) == null) {
            return false;
        }
        PagedVolume paged = PagedVolume.of(last, kinds, null, budget);
        return paged.page().length() <= SMALL_PAGE_BYTES
                && paged.copyCount() <= SMALL_PAGE_BYTES
                && last.header().length() <= 1 << 28;
    }

    /**
     * Before any text is written, takes over a volume that {@link #canResume}. The sink's earlier text must be what the
     * volume's was. The first volume that is handed over starts with its text.
     */
    public void resume(Volume last) throws IOException {
        PagedVolume paged = PagedVolume.of(last, kinds, null, budget);
        if (independent && PagedCodec.copiedRanges(paged).length > 0) {
            sink.accept(last);
            return;
        }
        address = independent ? 0 : sink.earlier().end();
        Copies copies = new Copies();
        copies.appendAll(paged.copies(), address);
        int length = paged.page().length();
        byte[] literals = length == 0 ? new byte[0] : Arrays.copyOf(paged.page().bytes(), length);
        SplitBlock whole =
                new SplitBlock(address, address + last.header().length(), copies, literals, new FarKeys(), 2);
        byte[] text = copies.count() == 0 ? literals : null;
        finder = new CopyFinder(independent ? Earlier.NONE : sink.earlier(), address, whole, budget);
        address = whole.end();
        cutter.add(
                new Stretch(whole, last.header().checksum(), last.newlines(), last.endsLine(), text),
                chooser.repertoire().open);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (filled == CopyFinder.BLOCK_BYTES) {
                takeBlock(lastLineEnd(), false);
            }
            int count = Math.min(length - done, CopyFinder.BLOCK_BYTES - filled);
            if (filled + count > block.length) {
                block = Arrays.copyOf(block, Math.min(CopyFinder.BLOCK_BYTES, Math.max(filled + count, 8 * filled)));
            }
            System.arraycopy(bytes, offset + done, block, filled, count);
            filled += count;
            done += count;
        }
    }

    @Override
    public void flush() throws IOException {
        store(false);
    }

    @Override
    public void finish() throws IOException {
        store(true);
    }

    @Override
    public void close() {
        cutter.close();
    }

    private void store(boolean isLast) throws IOException {
        if (filled > 0) {
            takeBlock(filled, isLast);
        }
        cutter.cutAll();
        cutter.storeUpTo(Long.MAX_VALUE);
        finder = independent || isLast ? null : finder;
    }

    /** The end of the last line in a full block, or of the block if its second half has none. */
    private int lastLineEnd() {
        for (int end = filled; end > filled / 2; end--) {
            if (block[end - 1] == '\n') {
                return end;
            }
        }
        return filled;
    }

    private void takeBlock(int length, boolean isLast) throws IOException {
        Budget.checkInterrupt();
        byte[] text = Arrays.copyOf(block, length);
        filled -= length;
        System.arraycopy(block, length, block, 0, filled);
        if (address < 0) {
            address = independent ? 0 : sink.earlier().end();
        }
        VolumePlan plan = chooser.plan(text, address == 0 && !independent);
        SplitBlock split = address == 0 && isLast && length < LEAST_SEARCHED_BYTES
                ? new SplitBlock(0, length, new Copies(), text, new FarKeys(), 1)
                : finder().split(text, plan.copyEffort());
        address = split.end();
        chooser.noteEarlier(finder == null ? 0 : finder.earlierBytes());
        cutter.add(Stretch.of(split, text), chooser.revise(plan, split));
        long toForget = finder == null ? -1 : finder.toForget();
        if (independent && (cutter.isFull() || toForget >= 0)) {
            cutter.cutAll();
            finder = null;
        } else if (finder != null && toForget >= 0) {
            cutter.storeUpTo(toForget);
            finder.forget(sink.earlier());
        }
    }

    private CopyFinder finder() throws IOException {
        if (finder == null) {
            finder = new CopyFinder(independent ? Earlier.NONE : sink.earlier(), address, null, budget);
        }
        return finder;
    }
}
