package dev.refrain.internal.codec.phrasebook;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyFinder;
import dev.refrain.internal.codec.copy.Replayer;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Compresses a stream by the default scheme. A volume closes when its literals and copies fill a quarter of the
 * memory, however long its text; the copy finder takes an eighth, and the pages being coded half.
 */
public final class PhrasebookEncoder implements VolumeEncoder {
    /** On resuming, a last page this small is coded again with the new text, which can then share its phrases. */
    private static final int SMALL_PAGE_BYTES = 1 << 15;

    /** On resuming, this much of the latest text is indexed in full. */
    private static final int RECENT_BYTES = 1 << 22;

    private final Level level;
    private final Budget budget;
    private final VolumeSink sink;
    private final PageCutter cutter;
    private @Nullable OpenVolume volume;

    public PhrasebookEncoder(int level, Budget budget, VolumeSink sink) {
        this.level = Level.of(level);
        this.budget = budget;
        this.sink = sink;
        this.cutter = new PageCutter(this.level, budget);
    }

    /**
     * Before any text is written, takes over a phrasebook volume to go on with, so that new text can copy from it. Its
     * pages are kept as they are, but for a small last one. The sink gets its text too: as this very volume if it is full or too long to read
     * through, and otherwise as the start of a longer one.
     */
    public void resume(Volume last) throws IOException {
        Layout layout = Layout.read(last, new Cache(budget.usableMemory() / 3), budget);
        OpenVolume resumed = new OpenVolume(layout.copies(), layout.pages());
        if (resumed.isFull(last.header().length())) {
            sink.accept(last);
            return;
        }
        keepPages(last, layout, resumed);
        List<Page> pages = new ReadAhead(layout.pages(), budget).pages();
        new Replayer(
                        layout.copies(),
                        pages,
                        last.header().length(),
                        budget.usableMemory() / 4,
                        resumed.recaller(last.header().length()))
                .run();
        if ((int) resumed.checksum.getValue() != last.header().checksum()) {
            throw new CorruptArchiveException("the last volume's text does not match its checksum");
        }
        volume = resumed;
    }

    private void keepPages(Volume last, Layout layout, OpenVolume resumed) throws IOException {
        int kept = layout.pages().size();
        long phrases = last.header().size() - layout.copies().count();
        if (kept > 0 && layout.pages().get(kept - 1).length() <= SMALL_PAGE_BYTES) {
            Page small = layout.pages().get(--kept);
            Rules rules = small.rules();
            phrases -= rules == null ? 0 : rules.start();
            cutter.add(small.bytes(), resumed.finder.byteBits());
        }
        for (int index = 0; index < kept; index++) {
            // The first page carries the count of all, which the header gives without decoding them.
            StoredPage page = layout.pages().get(index);
            long counted = index == 0 ? Math.max(0, phrases) : 0;
            resumed.pages.add(new CodedPage(last.part(index + 1), page.length(), page.isOfMatches(), counted));
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            OpenVolume open = volume != null ? volume : new OpenVolume(new Copies(), List.of());
            volume = open;
            int room = open.finder.room();
            int count = Math.min(room, length - done);
            open.add(bytes, offset + done, count);
            done += count;
            if (count == room) {
                split(open);
                if (open.isFull(open.length)) {
                    closeVolume(open);
                }
            }
        }
    }

    @Override
    public void finish() throws IOException {
        OpenVolume open = volume;
        if (open != null) {
            split(open);
            closeVolume(open);
        }
    }

    @Override
    public void close() {
        cutter.close();
    }

    private void split(OpenVolume open) throws IOException {
        Budget.checkInterrupt();
        byte[] literals = open.finder.split();
        open.literals += literals.length;
        cutter.add(literals, open.finder.byteBits());
    }

    private void closeVolume(OpenVolume open) throws IOException {
        volume = null;
        open.pages.addAll(cutter.finish());
        sink.accept(Layout.write(open.copies, open.pages, open.length, (int) open.checksum.getValue()));
    }

    private final class OpenVolume {
        final Copies copies;
        final CopyFinder finder;
        final List<CodedPage> pages = new ArrayList<>();
        final CRC32C checksum = new CRC32C();
        long length;
        long literals;

        OpenVolume(Copies copies, List<? extends Page> earlierPages) {
            this.copies = copies;
            this.finder = new CopyFinder(copies, earlierPages, budget.memory() / 8, level.copyEffort());
            for (Page page : earlierPages) {
                literals += page.length();
            }
        }

        void add(byte[] bytes, int offset, int count) {
            finder.add(bytes, offset, count);
            checksum.update(bytes, offset, count);
            length += count;
        }

        /** Whether one more block might pass the memory's share or a limit of the format. */
        boolean isFull(long textLength) {
            return literals + (long) copies.count() * Layout.HEAP_PER_COPY >= budget.memory() / 4
                    || literals > Layout.MAX_LITERALS - CopyFinder.BLOCK_BYTES
                    || copies.count() > Layout.MAX_COPIES - CopyFinder.BLOCK_BYTES / 4
                    || textLength > CopyFinder.MAX_TEXT;
        }

        /** Takes the text that the copies and earlier pages stand for. */
        OutputStream recaller(long textLength) {
            return new OutputStream() {
                @Override
                public void write(int value) {
                    write(new byte[] {(byte) value}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int count) {
                    for (int done = 0; done < count; ) {
                        int step = Math.min(finder.room(), count - done);
                        add(bytes, offset + done, step);
                        finder.remember(textLength - length < RECENT_BYTES);
                        done += step;
                    }
                }
            };
        }
    }
}
