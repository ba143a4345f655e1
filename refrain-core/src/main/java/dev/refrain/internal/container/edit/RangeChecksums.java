package dev.refrain.internal.container.edit;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import java.io.IOException;
import java.util.Arrays;

/**
 * The checksums of ranges of a text whose own checksum is known. The longest stretch between two cuts is never read:
 * its checksum follows from the others' and the whole's. So appending to a volume does not even open it.
 */
final class RangeChecksums {
    /** CRC-32C's polynomial is x + 1 times a primitive one of degree 31, so shifts repeat after this many bytes. */
    private static final long SHIFT_PERIOD = (1L << 31) - 1;

    private final long[] cuts;

    /** The checksum of the text before each cut. */
    private final int[] prefixes;

    /** {@code cuts} ascend from 0 to the text's length, and may repeat. */
    RangeChecksums(Grammar.Source source, int checksum, long[] cuts) throws IOException {
        this.cuts = cuts;
        this.prefixes = new int[cuts.length];
        int longest = 0;
        for (int i = 1; i + 1 < cuts.length; i++) {
            longest = span(i) > span(longest) ? i : longest;
        }
        Grammar text = span(longest) == cuts[cuts.length - 1] ? Grammar.EMPTY : source.open();
        GrammarChecksum checksums = new GrammarChecksum();
        for (int i = 0; i < longest; i++) {
            prefixes[i + 1] = Crc32c.combine(prefixes[i], stretch(i, text, checksums), span(i));
        }
        prefixes[cuts.length - 1] = checksum;
        for (int i = cuts.length - 2; i > longest; i--) {
            int unshift = Crc32c.shift(SHIFT_PERIOD - span(i) % SHIFT_PERIOD);
            prefixes[i] = Crc32c.multiply(prefixes[i + 1] ^ stretch(i, text, checksums), unshift);
        }
    }

    /** The checksum between two of the cuts. */
    int between(long from, long to) {
        int before = prefixes[Arrays.binarySearch(cuts, from)];
        return Crc32c.combine(before, prefixes[Arrays.binarySearch(cuts, to)], to - from);
    }

    private long span(int index) {
        return cuts[index + 1] - cuts[index];
    }

    private int stretch(int index, Grammar text, GrammarChecksum checksums) throws IOException {
        return span(index) == 0 ? 0 : checksums.checksum(text.slice(cuts[index], cuts[index + 1]));
    }
}
