package dev.refrain.naive;

import static dev.refrain.naive.NaiveMixer.hash64;

import java.util.Arrays;

/** The history of a stream of lines and its match, from docs/format/record-models.md. */
final class NaiveHistory {
    record Entry(int token, long value, int step) {}

    private final Entry[] ring;
    private final int[] latest;
    private final int q;
    private final boolean thorough;
    private int next;
    private int match;
    private int length;
    private long longHash;
    private long shortHash;

    NaiveHistory(int size, boolean thorough) {
        this.thorough = thorough;
        int r = Math.max(5, Math.min(size, 22));
        q = thorough ? r : Math.min(r, 14);
        ring = new Entry[1 << r];
        Arrays.fill(ring, new Entry(-1, 0, 0));
        latest = new int[1 << q];
    }

    Entry match() {
        return ring[match];
    }

    int trust() {
        return length == 0 ? 0 : length < 4 ? 1 : length < 16 ? 2 : 3;
    }

    long back(int distance) {
        return ring[Math.floorMod(next - distance, ring.length)].value();
    }

    void record(Entry entry, boolean isTime) {
        length = match().token() == entry.token() && (isTime || match().value() == entry.value()) ? length + 1 : 0;
        ring[next] = entry;
        next = (next + 1) % ring.length;
        match = (match + 1) % ring.length;
        long u =
                (((isTime ? 0 : entry.value()) * 0x2545F4914F6CDD1DL + entry.token() + 1) * 0x9E3779B97F4A7C15L) >>> 32;
        longHash = (longHash << 4) + u;
        shortHash = (shortHash << 16) + u;
        if (thorough) {
            look(hash64(longHash), 16);
        }
        if (thorough || (hash64(shortHash) & 0x1C00) == 0) {
            look(hash64(shortHash), 4);
        }
    }

    private void look(int h, int order) {
        int slot = h >>> (32 - q);
        int check = (h | 1) << 22;
        if (length < order && (latest[slot] ^ check) >>> 22 == 0) {
            match = latest[slot] & (ring.length - 1);
            length = order;
        }
        latest[slot] = check | next;
    }
}
