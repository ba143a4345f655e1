package dev.refrain.internal.container.edit;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The checksums of ranges of a text whose own checksum is known. The longest stretch between two cuts is never read:
 * its checksum follows from the others' and the whole's. So appending to a volume does not even open it.
 */
final class RangeChecksums {
    /** CRC-32C's polynomial is x + 1 times a primitive one of degree 31, so shifts repeat after this many bytes. */
    private static final long SHIFT_PERIOD = (1L << 31) - 1;

    /** So much is read as bytes, however it is stored. More is composed from the grammar, without being expanded. */
    private static final long FEW_BYTES = 1 << 24;

    /** Opening the grammar of a volume that copies from others opens theirs too, so of such a one this much is read. */
    private static final long FEW_COPIED_BYTES = 1L << 32;

    private final long[] cuts;

    /** The checksum of the text before each cut. */
    private final int[] prefixes;

    /** Of a volume's text. {@code cuts} ascend from 0 to its length, and may repeat. */
    RangeChecksums(ArchiveReader archive, int volume, long[] cuts) throws IOException {
        this.cuts = cuts;
        this.prefixes = new int[cuts.length];
        int longest = 0;
        for (int i = 1; i + 1 < cuts.length; i++) {
            longest = span(i) > span(longest) ? i : longest;
        }
        Volume stored = archive.volume(volume);
        long needed = cuts[cuts.length - 1] - span(longest);
        boolean reads = needed <= FEW_BYTES
                || (needed <= FEW_COPIED_BYTES && Codecs.sources(stored, archive.budget()).length > 0);
        Grammar text = reads
                ? archive.text().slice(archive.volumeOffset(volume), archive.volumeOffset(volume + 1))
                : archive.volumeText(volume);
        GrammarChecksum checksums = reads ? null : new GrammarChecksum();
        for (int i = 0; i < longest; i++) {
            prefixes[i + 1] = Crc32c.combine(prefixes[i], stretch(i, text, checksums), span(i));
        }
        prefixes[cuts.length - 1] = stored.header().checksum();
        for (int i = cuts.length - 2; i > longest; i--) {
            int unshift = Crc32c.shift(SHIFT_PERIOD - span(i) % SHIFT_PERIOD);
            prefixes[i] = Crc32c.multiply(prefixes[i + 1] ^ stretch(i, text, checksums), unshift);
        }
    }

    /** The checksum of a range that starts and ends at cuts. */
    int of(Grammar.Deferred range) {
        long from = range.offset();
        long to = from + range.length();
        int before = prefixes[Arrays.binarySearch(cuts, from)];
        return Crc32c.combine(before, prefixes[Arrays.binarySearch(cuts, to)], to - from);
    }

    private long span(int index) {
        return cuts[index + 1] - cuts[index];
    }

    private int stretch(int index, Grammar text, @Nullable GrammarChecksum checksums) throws IOException {
        Grammar stretch = text.slice(cuts[index], cuts[index + 1]);
        if (checksums != null && stretch.length() > 0) {
            return checksums.checksum(stretch);
        }
        CRC32C checksum = new CRC32C();
        TextCursor.of(stretch).writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
        return (int) checksum.getValue();
    }
}
