package dev.refrain.internal.codec.fasta.names;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import java.util.Arrays;
import java.util.List;

/**
 * A volume's side part of record names, read one stretch of text after another. It can tell of most names that no header
 * in the stretch has them, so that a search for a record need not decode the stretch.
 */
public final class NameFilter {
    // A stretch's flags.
    static final int ENDS_LINE = 1;
    static final int STARTS_RECORD = 2;
    static final int HAS_COLON = 4;
    static final int FORM_SHIFT = 3;

    // What is known of its names.
    static final int UNKNOWN = 0;
    static final int NONE = 1;
    static final int RANGE = 2;
    static final int BLOOM = 3;

    static final int MAX_PROBES = 16;
    static final int MAX_PREFIX = 255;

    private final ByteReader in;
    private final long textLength;
    private long start;
    private long end;
    private int flags;
    private byte[] least = {};
    private byte[] greatest = {};
    private int prefix;
    private int probes;
    private byte[] bloom = {};

    /** A name to be sought, prepared once for all stretches. */
    public static final class Key {
        private final byte[] name;
        private final long hash;
        private final boolean hasColon;

        /** The name holds bytes, as ISO 8859-1. */
        public Key(String name) {
            this.name = name.getBytes(ISO_8859_1);
            this.hash = hash(this.name, 0);
            this.hasColon = name.indexOf(':') >= 0;
        }
    }

    public NameFilter(byte[] side, long textLength) {
        this.in = new ByteReader(side, "a volume's filter of names");
        this.textLength = textLength;
    }

    /** Moves to the next stretch, and returns whether there is one. */
    public boolean next() throws CorruptArchiveException {
        if (end == textLength) {
            return false;
        }
        start = end;
        end += in.readVarint(textLength - start, "a stretch's length");
        flags = in.readByte();
        if (form() == RANGE) {
            least = readBytes();
            greatest = readBytes();
        } else if (form() == BLOOM) {
            prefix = in.readCount(MAX_PREFIX, "the length of a prefix");
            probes = in.readCount(MAX_PROBES, "the number of probes");
            bloom = readBytes();
        }
        return true;
    }

    /** Where the stretch starts in the volume's text. */
    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    /** Whether the stretch's first byte is a {@code >}. */
    public boolean startsRecord() {
        return (flags & STARTS_RECORD) != 0;
    }

    /** Whether its last byte is an LF. */
    public boolean endsLine() {
        return (flags & ENDS_LINE) != 0;
    }

    /** Whether the stretch, read from the start of a line, may have a header with one of some names. */
    public boolean mayHold(List<Key> keys) {
        if (form() == NONE) {
            return false;
        }
        for (Key key : keys) {
            if ((!key.hasColon || (flags & HAS_COLON) != 0) && mayHold(key)) {
                return true;
            }
        }
        return false;
    }

    private boolean mayHold(Key key) {
        if (form() == RANGE) {
            return compare(least, key.name) <= 0 && compare(key.name, greatest) <= 0;
        }
        long hash = prefix == 0 ? key.hash : hash(key.name, prefix);
        for (int probe = 0; form() == BLOOM && bloom.length > 0 && probe < probes; probe++) {
            long bit = bitOf(hash, probe, bloom.length);
            if ((bloom[(int) (bit >> 3)] >> (bit & 7) & 1) == 0) {
                return false;
            }
        }
        return true;
    }

    private int form() {
        return flags >> FORM_SHIFT;
    }

    private byte[] readBytes() throws CorruptArchiveException {
        return in.readBytes(in.readCount(in.remaining(), "a length"));
    }

    /** Shorter names come first, so that names that end in a counter are in order. */
    static int compare(byte[] a, byte[] b) {
        return a.length != b.length ? a.length - b.length : Arrays.compareUnsigned(a, b);
    }

    /** The hash of a name's first {@code prefix} bytes, or of all if that is 0. */
    static long hash(byte[] name, int prefix) {
        long hash = 0;
        for (int at = 0; at < name.length && (prefix == 0 || at < prefix); at++) {
            hash = (hash + (name[at] & 0xFF) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    static long bitOf(long hash, int probe, int bloomBytes) {
        return ((hash >>> 32) + probe * (hash & 0xFFFFFFFFL)) % (8L * bloomBytes);
    }
}
