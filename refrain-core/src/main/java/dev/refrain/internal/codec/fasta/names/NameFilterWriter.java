package dev.refrain.internal.codec.fasta.names;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.fasta.part.LineLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the side part that {@link NameFilter} reads. Names that come in order are described by the first and the last,
 * and others by a Bloom filter: of how they start, if that tells the stretches apart, and otherwise of whole names.
 */
public final class NameFilterWriter {
    /** Filters take about one byte in so many of the volume. */
    public static final int STORED_PER_FILTER_BYTE = 200;

    /** Protein, which is also what general pages hold, has room for more, and takes longer to decode in vain. */
    public static final int PROTEIN_PER_FILTER_BYTE = 64;

    /** Fewer headers than this are all decoded in a few tenths of a second. */
    private static final int MANY_NAMES = 1 << 15;

    private static final int HEAP_PER_PREFIX = 64;
    private static final int MOST_PROBES = 12;
    private static final int LONGEST_BOUND = 256;
    private static final int[] PREFIXES = {4, 8, 12, 16, 24, 32};
    private static final int MOST_PREFIXES = 1 << 10;

    /** A shorter text is scanned in about the time that it takes to ask a filter. */
    private static final int LEAST_TEXT = 1 << 18;

    private static final int SAMPLE = 1 << 14;

    private final List<Stretch> stretches = new ArrayList<>();
    private Stretch current = new Stretch();
    private long hashCount;
    private long prefixCount;
    private long textLength;

    /** The side part for a volume of any codec that holds a text, or null if that is not FASTA or is short. */
    public static byte @Nullable [] of(byte[] text, int length, long storedBytes) {
        if (length < LEAST_TEXT || !looksLikeFasta(text)) {
            return null;
        }
        NameFilterWriter writer = new NameFilterWriter();
        writer.addNames(text, 0, length);
        writer.endStretch(length, text[0] == '>', text[length - 1] == '\n');
        return writer.finish(storedBytes / PROTEIN_PER_FILTER_BYTE);
    }

    /** Takes a section of a FASTA volume as the next stretch. */
    public void add(LineLayout layout) {
        byte[] notes = layout.notes();
        for (int entry = 0; entry < layout.count(); entry++) {
            addNames(notes, layout.noteStart(entry), layout.noteStart(entry + 1));
        }
        endStretch(layout.textLength(), layout.kind(0) == LineLayout.NOTE && notes[0] == '>', layout.endsLine());
    }

    public long heapBytes() {
        return Long.BYTES * hashCount + HEAP_PER_PREFIX * prefixCount;
    }

    /** The side part, of about so many bytes unless it needs more; or null if it would not help. */
    public byte @Nullable [] finish(long spareBytes) {
        int hashed = 0;
        for (Stretch stretch : stretches) {
            hashed += stretch.needsHashes() ? 1 : 0;
        }
        // A filter with the right number of bits for its probes, 1.44 a name for each, is wrong once in 2^probes.
        long affordable = spareBytes * 8 * 100 / 144 / Math.max(hashCount, 1);
        // Telling the stretches apart can add several per cent to short records, so it is done only for many.
        int needed = hashed > 1 && hashCount >= MANY_NAMES ? bitLength(hashed - 1) + 1 : 0;
        int probes = (int) Math.max(needed, Math.min(affordable < 2 ? 0 : affordable, MOST_PROBES));
        if (textLength < LEAST_TEXT || (stretches.size() == 1 && hashed == 1 && probes == 0)) {
            return null;
        }
        ByteWriter out = new ByteWriter();
        int prefix = hashed > 1 ? tellingPrefix() : -1;
        for (Stretch stretch : stretches) {
            stretch.write(out, prefix, prefix < 0 ? Math.min(probes, NameFilter.MAX_PROBES) : MOST_PROBES);
        }
        return out.toArray();
    }

    /** The index of the shortest prefix that leaves a name few stretches to be in, and saves space; or -1. */
    private int tellingPrefix() {
        for (int prefix = 0; prefix < PREFIXES.length; prefix++) {
            Map<Long, Integer> holders = new HashMap<>();
            long entries = 0;
            for (Stretch stretch : stretches) {
                Map<Long, Integer> counts = stretch.prefixes.get(prefix);
                entries += counts.isEmpty() && stretch.needsHashes() ? hashCount : counts.size();
                for (Long hash : counts.keySet()) {
                    holders.put(hash, holders.getOrDefault(hash, 0) + 1);
                }
            }
            long candidates = 0;
            for (Stretch stretch : stretches) {
                for (Map.Entry<Long, Integer> names :
                        stretch.prefixes.get(prefix).entrySet()) {
                    candidates += (long) names.getValue() * holders.getOrDefault(names.getKey(), 0);
                }
            }
            if (entries < hashCount / 4 && candidates < hashCount * 7 / 4) {
                return prefix;
            }
        }
        return -1;
    }

    /** Takes the names of the headers in some lines. Blanks and a byte-order mark may come before a {@code >}. */
    private void addNames(byte[] text, int from, int to) {
        boolean lineStart = true;
        for (int at = from; at < to; at++) {
            byte next = text[at];
            if (next == '>' && lineStart) {
                int start = at + 1;
                while (start < to && isBlank(text[start])) {
                    start++;
                }
                int end = start;
                while (end < to && !isBlank(text[end]) && !isLineEnd(text[end])) {
                    end++;
                }
                current.add(Arrays.copyOfRange(text, start, end));
            }
            lineStart = isLineEnd(next) || (lineStart && (isBlank(next) || next < 0));
        }
    }

    private void endStretch(int length, boolean startsRecord, boolean endsLine) {
        current.length = length;
        current.flags |= (startsRecord ? NameFilter.STARTS_RECORD : 0) | (endsLine ? NameFilter.ENDS_LINE : 0);
        current.hashes = Arrays.copyOf(current.hashes, current.needsHashes() ? current.count : 0);
        for (int prefix = 0; prefix < PREFIXES.length; prefix++) {
            if (!current.needsHashes() || current.prefixes.get(prefix).size() > MOST_PREFIXES) {
                current.prefixes.set(prefix, Map.of());
            }
            prefixCount += current.prefixes.get(prefix).size();
        }
        hashCount += current.hashes.length;
        textLength += length;
        stretches.add(current);
        current = new Stretch();
    }

    /** Whether the start has a header, and outside its headers only residues. */
    private static boolean looksLikeFasta(byte[] text) {
        boolean headerSeen = false;
        boolean inHeader = false;
        for (int at = 0; at < SAMPLE; at++) {
            inHeader = text[at] == '>' || (inHeader && text[at] != '\n');
            headerSeen |= inHeader;
            int letter = text[at] | 0x20;
            if (!inHeader && (letter < 'a' || letter > 'z') && "-.*\r\n".indexOf(text[at]) < 0) {
                return false;
            }
        }
        return headerSeen;
    }

    private static boolean isBlank(byte value) {
        return value == ' ' || value == '\t' || value == '\f' || value == 0x0B;
    }

    private static boolean isLineEnd(byte value) {
        return value == '\n' || value == '\r';
    }

    private static final class Stretch {
        private int length;
        private int flags;
        private long[] hashes = new long[16];
        private int count;
        private byte[] first = {};
        private byte[] last = {};
        private boolean inOrder = true;

        /** For each length of prefix, the names that start in each way, by its hash; given up when there are many. */
        private final List<Map<Long, Integer>> prefixes = new ArrayList<>();

        Stretch() {
            while (prefixes.size() < PREFIXES.length) {
                prefixes.add(new HashMap<>());
            }
        }

        void add(byte[] name) {
            for (int prefix = 0; prefix < PREFIXES.length; prefix++) {
                Map<Long, Integer> counts = prefixes.get(prefix);
                if (counts.size() <= MOST_PREFIXES) {
                    long hash = NameFilter.hash(name, PREFIXES[prefix]);
                    counts.put(hash, counts.getOrDefault(hash, 0) + 1);
                }
            }
            if (count == hashes.length) {
                hashes = Arrays.copyOf(hashes, 2 * count);
            }
            first = count == 0 ? name : first;
            hashes[count++] = NameFilter.hash(name, 0);
            inOrder &= NameFilter.compare(last, name) <= 0 && name.length <= LONGEST_BOUND;
            last = name;
            for (byte next : name) {
                flags |= next == ':' ? NameFilter.HAS_COLON : 0;
            }
        }

        boolean needsHashes() {
            return count > 0 && !inOrder;
        }

        void write(ByteWriter out, int prefix, int probes) {
            int form = count == 0
                    ? NameFilter.NONE
                    : inOrder ? NameFilter.RANGE : probes > 0 ? NameFilter.BLOOM : NameFilter.UNKNOWN;
            out.writeVarint(length);
            out.writeByte(flags | form << NameFilter.FORM_SHIFT);
            if (form == NameFilter.RANGE) {
                writeBytes(out, first);
                writeBytes(out, last);
            } else if (form == NameFilter.BLOOM) {
                out.writeVarint(prefix < 0 ? 0 : PREFIXES[prefix]);
                out.writeVarint(probes);
                writeBytes(out, bloom(prefix < 0 ? hashes : prefixHashes(prefix), probes));
            }
        }

        private long[] prefixHashes(int prefix) {
            long[] distinct = new long[prefixes.get(prefix).size()];
            int at = 0;
            for (long hash : prefixes.get(prefix).keySet()) {
                distinct[at++] = hash;
            }
            return distinct;
        }

        private static byte[] bloom(long[] hashes, int probes) {
            byte[] bloom = new byte[(int) ((long) hashes.length * probes * 144 / 800 + 1)];
            for (long hash : hashes) {
                for (int probe = 0; probe < probes; probe++) {
                    long bit = NameFilter.bitOf(hash, probe, bloom.length);
                    bloom[(int) (bit >> 3)] |= (byte) (1 << (bit & 7));
                }
            }
            return bloom;
        }

        private static void writeBytes(ByteWriter out, byte[] bytes) {
            out.writeVarint(bytes.length);
            out.writeBytes(bytes);
        }
    }
}
