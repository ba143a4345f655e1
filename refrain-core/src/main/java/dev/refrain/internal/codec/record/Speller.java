package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.ContextMixer.hash;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.RangeCoder;
import java.util.Arrays;

/** Codes the text of new tokens, from the bytes before each and from the last place where those came. */
final class Speller {
    private static final int MIN_MATCH = 4;
    private static final int LONG_MATCH = 16;
    private static final int END = 0;
    private static final int SETS = 16;

    private final ContextMixer mixer;
    private final int[] latest;
    private final int latestShift;

    /** Every token so far, each followed by {@link #END}. */
    private byte[] history;

    private int size = 1;
    private long recent;
    private int word;
    private int match;
    private int matched;
    private int lastStart;

    /** Starts after the tokens that there are, to code about {@code bytes} more. */
    Speller(RangeCoder coder, StringTable known, int bytes) {
        int total = known.start(known.count()) + known.count() + bytes;
        mixer = new ContextMixer(coder, Math.min(Fields.bitLength(bytes) + 4, 20), SETS, true);
        int bits = Math.min(Fields.bitLength(total) + 1, 20);
        latest = new int[1 << bits];
        latestShift = Integer.SIZE - bits;
        history = new byte[Math.min(total, 1 << 16) + 2];
        for (int token = 0; token < known.count(); token++) {
            for (int i = known.start(token); i < known.end(token); i++) {
                append(known.bytes()[i] & 0xFF);
            }
            append(END);
        }
    }

    /** Codes a token of {@code source}, which a decoder leaves empty, and adds it to {@code tokens}. */
    int code(StringTable source, int token, StringTable tokens) throws CorruptArchiveException {
        boolean encoding = token < source.count();
        int from = encoding ? source.start(token) : 0;
        int length = encoding ? source.length(token) : 0;
        int start = size;
        match = lastStart;
        matched = 0;
        lastStart = start;
        for (int i = 0; ; i++) {
            int next = codeByte(i < length ? source.bytes()[from + i] & 0xFF : END);
            boolean ends = next == END && mixer.plainBit(i == length ? 1 : 0, 1) == 1;
            if (!ends) {
                append(next);
            }
            if (ends || next == '\n') {
                break;
            }
            if (i == ParsedText.MAX_TOKEN) {
                throw new CorruptArchiveException("a page of records has a token that is too long");
            }
        }
        int kind = Fields.NONE;
        if (history[size - 1] != '\n' || size == start) {
            mixer.group(-1);
            kind = mixer.tree(encoding ? source.kind(token) : 0, 4, SETS - 1);
        }
        if (kind >= Fields.KINDS || (kind == Fields.NONE && size == start)) {
            throw new CorruptArchiveException("a page of records has a token of no known kind");
        }
        int added = tokens.add(history, start, size, kind);
        append(END);
        return added;
    }

    private int codeByte(int value) {
        int expected = match == 0 ? 256 : history[match] & 0xFF;
        int trust = matched == 0 ? 0 : Math.min(Fields.bitLength(matched), 5);
        mixer.contexts(hash((int) recent & 0xFF, 0), hash((int) recent & 0xFFFFFF, 1));
        mixer.moreContexts(hash(word, (int) recent & 0xFFFF), hash(expected, trust));
        if (matched >= LONG_MATCH) {
            if (mixer.flag(value == expected, -2, SETS - 2)) {
                return expected;
            }
            trust = 6;
        }
        mixer.group(0);
        int high = mixer.tree(value >> 4, 4, trust);
        mixer.group(1 + high);
        return (high << 4) | mixer.tree(value, 4, high == expected >> 4 ? 7 + trust : 7);
    }

    private void append(int value) {
        if (size + 1 >= history.length) {
            history = Arrays.copyOf(history, 2 * history.length);
        }
        if (match > 0) {
            matched = (history[match++] & 0xFF) == value ? matched + 1 : 0;
        }
        history[size++] = (byte) value;
        recent = (recent << 8) | value;
        word = FieldScanner.classOf((byte) value) != 0 ? hash(word, value) : 0;
        int slot = ContextMixer.hashOf(recent << (8 * (Long.BYTES - MIN_MATCH))) >>> latestShift;
        int candidate = latest[slot];
        latest[slot] = size;
        if (matched < LONG_MATCH && candidate > 0) {
            int length = 0;
            while (length < LONG_MATCH
                    && length < candidate
                    && history[candidate - 1 - length] == history[size - 1 - length]) {
                length++;
            }
            if (length >= MIN_MATCH && length > matched) {
                match = candidate;
                matched = length;
            }
        }
    }
}
