package dev.refrain.internal.codec.match;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.Budget;
import java.io.InterruptedIOException;
import java.util.Arrays;

/** Takes the best of a few matches at a place, unless the next place has a better one. */
public final class QuickParser {
    private static final int STRETCH = 1 << 12;
    private static final int HASHED_BYTES = 8;
    private static final int FAR_BITS = 17;
    /** A match this long is taken without a look at the next place. */
    private static final int LONG_MATCH = 64;
    /** Only this many places at each end of a match are remembered, since the middle is known from its source. */
    private static final int EDGE = 8;

    private static final int NEAR_BITS = 14;
    private static final int LITERAL_BITS = 4;
    /** More than one byte saves, so no match is shorter than the format allows. */
    private static final int LEAST_GAIN = 6;

    private static final int WAITING_BITS = 2;

    private final byte[] text;
    private final int limit;
    private final MatchWriter writer;
    /** The latest two places for each hash of eight bytes. */
    private final int[] far = new int[2 << FAR_BITS];
    /** The latest place searched for each hash of four bytes: the short matches that those miss. */
    private final int[] near = new int[1 << NEAR_BITS];

    private final int[] sources = new int[StepHistory.NEW + 3];
    private int at = 1;
    /** The best match at the place last searched, and about the bits that it saves. */
    private int length;

    private int distance;
    private int gain;

    private QuickParser(byte[] text) {
        this.text = text;
        this.limit = text.length - HASHED_BYTES;
        this.writer = new MatchWriter(text);
    }

    public static byte[] write(byte[] text) throws InterruptedIOException {
        QuickParser parser = new QuickParser(text);
        while (parser.at < parser.limit) {
            Budget.checkInterrupt();
            parser.parseUpTo(Math.min(parser.limit, parser.at + STRETCH));
        }
        return parser.writer.finish();
    }

    private void parseUpTo(int end) {
        while (at < end) {
            gain = LEAST_GAIN;
            length = 1;
            if (search(at)) {
                take();
            } else {
                at++;
            }
        }
    }

    private void take() {
        int searched = at;
        while (length < LONG_MATCH && searched + 1 < limit) {
            gain += WAITING_BITS;
            if (!search(++searched)) {
                break;
            }
            at++;
        }
        int end = at + length;
        while (at > writer.written() && at > distance && text[at - 1] == text[at - 1 - distance]) {
            at--;
        }
        writer.add(at, end - at, distance);
        at = end;
        addInside(searched + 1, Math.min(end, limit));
    }

    private void addInside(int from, int to) {
        if (to - from > 2 * EDGE) {
            add(from, from + EDGE);
            add(to - EDGE, to);
        } else if (from < to) {
            add(from, to);
        }
    }

    private void add(int from, int to) {
        long word = wordAt(from) >>> 8;
        for (int place = from; place < to; place++) {
            word = word << 8 | (text[place + HASHED_BYTES - 1] & 0xFF);
            int slot = 2 * hash(word, FAR_BITS);
            far[slot + 1] = far[slot];
            far[slot] = place;
        }
    }

    /** Adds a place, and says whether it has a match that gains more than the best so far. */
    private boolean search(int place) {
        int before = gain;
        long word = wordAt(place);
        int slot = 2 * hash(word, FAR_BITS);
        int nearSlot = hash(word >>> 32, NEAR_BITS);
        sources[0] = place - writer.history.first;
        sources[1] = place - writer.history.second;
        sources[2] = place - writer.history.third;
        sources[3] = near[nearSlot];
        sources[4] = far[slot];
        sources[5] = far[slot + 1];
        near[nearSlot] = place;
        far[slot + 1] = far[slot];
        far[slot] = place;
        for (int way = 0; way < sources.length && place + length < text.length; way++) {
            int source = sources[way];
            // Only a longer match is measured, as two bytes show.
            if (source >= 0 && ((text[source + length] ^ text[place + length]) | (text[source] ^ text[place])) == 0) {
                consider(place, source, way < StepHistory.NEW ? 1 + way : bitLength(place - source));
            }
        }
        return gain > before;
    }

    private long wordAt(int place) {
        return (long) halfAt(place) << 32 | (halfAt(place + 4) & 0xFFFFFFFFL);
    }

    private int halfAt(int place) {
        return text[place] << 24
                | (text[place + 1] & 0xFF) << 16
                | (text[place + 2] & 0xFF) << 8
                | (text[place + 3] & 0xFF);
    }

    private static int hash(long word, int bits) {
        return (int) ((word * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
    }

    private int matchLength(int place, int source) {
        int differs = Arrays.mismatch(text, place, text.length, text, source, source + text.length - place);
        return differs < 0 ? text.length - place : differs;
    }

    private void consider(int place, int source, int bits) {
        int matched = matchLength(place, source);
        if (LITERAL_BITS * matched - bits > gain) {
            gain = LITERAL_BITS * matched - bits;
            length = matched;
            distance = place - source;
        }
    }
}
