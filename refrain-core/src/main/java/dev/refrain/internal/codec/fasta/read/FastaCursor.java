package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.model.volume.TextCursor;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A volume's text from its start: the script is replayed, while other threads decode the parts that come next. */
public final class FastaCursor implements TextCursor {
    private static final int STRETCH = 1 << 17;

    private final FastaVolume volume;
    private final PartPrefetcher prefetcher;
    private final ScriptReplay replay;
    private final byte[] text;
    private final byte[] letters;
    private int section;
    private int start;

    /** Takes a volume that was opened {@link FastaVolume#forOnePass}. */
    public FastaCursor(FastaVolume volume) throws IOException {
        this.volume = volume;
        replay = new ScriptReplay(volume, FastaLimits.HOPS);
        text = new byte[(int) Math.min(STRETCH, volume.directory().sections().total(FastaDirectory.TEXT))];
        letters = new byte[text.length];
        prefetcher = new PartPrefetcher(volume, volume.budget().threads());
        prefetcher.start();
    }

    @Override
    public @Nullable ByteBuffer next() throws IOException {
        SizeTable sections = volume.directory().sections();
        if (section == sections.rows()) {
            return null;
        }
        int size = sections.count(section, FastaDirectory.TEXT);
        int length = Math.min(STRETCH, size - start);
        ViewPage.render(volume, replay, section, start, length, letters, text);
        start += length;
        if (start == size) {
            section++;
            start = 0;
        }
        return ByteBuffer.wrap(text, 0, length);
    }

    @Override
    public void close() {
        prefetcher.close();
    }
}
