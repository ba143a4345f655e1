package dev.refrain.internal.codec.lz;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.Budget;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds, at a place, the nearest source for each length. Every place is linked to the latest one that starts with the same
 * few bytes, for three sizes of few. A source that beats a match must also have the byte at which that match failed, so
 * the search follows the chain of the bytes that end there. Those are rare, however common the match's start is.
 */
final class MatchChains {
    private static final int[] GRAMS = {4, 8, 24};
    /** No match is sought in this many last bytes, so that whole words can be read. */
    static final int MARGIN = 8;
    /** A match too short for the second chain is not worth the time to fetch from further than this. */
    private static final int SHORT_REACH = 1 << 17;

    private static final long MIX = 0x9E3779B97F4A7C15L;
    private static final int BLOCK = 1 << 10;

    /** The distances and lengths that {@link #search} found, each longer than the one before. */
    final int[] distances = new int[64];

    final int[] lengths = new int[distances.length];

    private final byte[] text;
    private final ByteBuffer words;
    /** For each size of gram and each place, the earlier place; 0 ends a chain. */
    private final int[][] earlier = new int[GRAMS.length][];

    MatchChains(byte[] text) throws InterruptedIOException {
        this.text = text;
        this.words = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN);
        int bits = Math.max(1, Math.min(24, bitLength(text.length) - 1));
        int[] latest = new int[1 << bits];
        for (int chain = 0; chain < GRAMS.length; chain++) {
            int chainBits = chain == 0 ? Math.min(bits, 18) : bits;
            Arrays.fill(latest, 0, 1 << chainBits, 0);
            earlier[chain] = new int[text.length];
            int limit = text.length - Math.max(GRAMS[chain], Long.BYTES);
            for (int from = 0; from < limit; from += BLOCK) {
                Budget.checkInterrupt();
                hash(earlier[chain], from, Math.min(limit, from + BLOCK), GRAMS[chain], chainBits);
                link(earlier[chain], from, Math.min(limit, from + BLOCK), latest);
            }
        }
    }

    private void hash(int[] slots, int from, int to, int gram, int bits) {
        for (int at = from; at < to; at++) {
            long word = words.getLong(at);
            if (gram <= Long.BYTES) {
                word <<= Long.SIZE - 8 * gram;
            } else {
                word = (Long.rotateLeft(word * MIX, 29) + words.getLong(at + gram / 2 - 4)) * MIX;
                word = Long.rotateLeft(word, 29) + words.getLong(at + gram - Long.BYTES);
            }
            slots[at] = (int) (((word ^ (word >>> 32)) * MIX) >>> (Long.SIZE - bits));
        }
    }

    /** Apart from the hashing, so that the processor can wait for many slots at once. */
    private static void link(int[] slots, int from, int to, int[] latest) {
        for (int at = from; at < to; at++) {
            int slot = slots[at];
            slots[at] = latest[slot];
            latest[slot] = at;
        }
    }

    /** Finds matches longer than {@code known}, trying {@code depth} sources in each chain, and returns their number. */
    int search(int at, int known, int depth) {
        int found = 0;
        int longest = known;
        for (int chain = 0; chain < GRAMS.length; chain++) {
            int[] links = earlier[chain];
            int gram = GRAMS[chain];
            int enough = chain + 1 < GRAMS.length ? GRAMS[chain + 1] - 1 : OptimalParser.LONG_MATCH;
            int reach = chain == 0 ? Math.min(at, SHORT_REACH) : at;
            int offset = Math.max(0, longest + 1 - gram);
            int link = at + offset;
            for (int left = chain == 0 ? depth / 4 + 1 : depth;
                    left > 0 && longest < enough && at + longest < text.length;
                    left--) {
                link = links[link];
                int distance = at + offset - link;
                if (link == 0 || distance > reach) {
                    break;
                }
                if (text[at + longest - distance] == text[at + longest]) {
                    int length = length(at, distance);
                    if (length > longest && length >= 3) {
                        found = Math.min(found, distances.length - 1);
                        distances[found] = distance;
                        lengths[found++] = length;
                        longest = length;
                        offset = Math.max(0, longest + 1 - gram);
                        link = at + offset;
                    }
                }
            }
        }
        return found;
    }

    /** How many bytes from a place repeat those at a distance. */
    int length(int at, int distance) {
        int end = at;
        while (end + Long.BYTES <= text.length) {
            long differing = words.getLong(end) ^ words.getLong(end - distance);
            if (differing != 0) {
                return end - at + (Long.numberOfTrailingZeros(differing) >> 3);
            }
            end += Long.BYTES;
        }
        while (end < text.length && text[end] == text[end - distance]) {
            end++;
        }
        return end - at;
    }
}
