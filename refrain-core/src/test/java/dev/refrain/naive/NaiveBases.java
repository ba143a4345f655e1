package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A page of the kind bases, from docs/format/bases.md. */
final class NaiveBases {
    private static final List<String> ALPHABETS = List.of("ACGTN", "acgtn", "ACGUN", "acgun");
    private static final int SCORES = 4;
    private static final int BYTE = 5;

    /** The value is a run's length, or a byte. */
    private record Item(int sort, int value) {}

    private final Coder coder;
    private final Tape bases;
    private final int total;
    private final Set<String> met;
    private final NaiveTallies triplets;
    private final NaiveTallies singles;
    private long source;
    private int direction = 1;
    private int way;
    private int lengthClass;

    private NaiveBases(byte[] part, int total, Set<String> met) {
        this.total = total;
        this.met = met;
        coder = new Coder(part);
        bases = new Tape(total);
        triplets = new NaiveTallies(coder, 64);
        singles = new NaiveTallies(coder, 4);
    }

    static byte[] decode(List<byte[]> parts, int length, Set<String> met) {
        Bytes head = new Bytes(parts.get(0));
        int frameLength = head.count();
        check(frameLength <= 2L * length, "the frame's length");
        List<Item> items = items(new Bytes(new NaiveLz(parts.get(1), frameLength, met).decode()));
        int baseCount = items.stream()
                .filter(item -> item.sort() < SCORES)
                .mapToInt(Item::value)
                .sum();
        int[] scoreRuns = items.stream()
                .filter(item -> item.sort() == SCORES)
                .mapToInt(Item::value)
                .toArray();
        check(parts.size() == 2 + Math.min(baseCount, 1) + Math.min(scoreRuns.length, 1), "the number of parts");
        Bytes bases = new Bytes(baseCount == 0 ? new byte[0] : new NaiveBases(parts.get(2), baseCount, met).bases());
        Bytes scores = new Bytes(
                scoreRuns.length == 0
                        ? new byte[0]
                        : scores(head.count(), parts.get(parts.size() - 1), scoreRuns, met));
        check(!head.hasMore(), "bytes after the scores' coding");
        Tape text = new Tape(length);
        for (Item item : items) {
            switch (item.sort()) {
                case BYTE -> text.add(item.value());
                case SCORES -> text.add(scores.take(item.value()));
                default -> {
                    met.add("bases in " + ALPHABETS.get(item.sort()));
                    for (byte base : bases.take(item.value())) {
                        text.add(ALPHABETS.get(item.sort()).charAt(base));
                    }
                }
            }
        }
        return text.whole();
    }

    private static List<Item> items(Bytes frame) {
        List<Item> items = new ArrayList<>();
        int latestBases = 0;
        while (frame.hasMore()) {
            int sort = frame.next();
            if (sort >= BYTE) {
                items.add(new Item(BYTE, sort == BYTE ? frame.next() : sort));
                continue;
            }
            int length = frame.count();
            latestBases = sort < SCORES ? length : latestBases;
            length = length == 0 ? latestBases : length;
            check(length > 0, "an empty run");
            items.add(new Item(sort, length));
        }
        return items;
    }

    private byte[] bases() {
        while (bases.length() < total) {
            int run = coder.count(3, "runs", way, lengthClass);
            literals(run);
            if (bases.length() < total) {
                match(run < 2 ? run : run < 16 ? 2 : 3);
            }
        }
        byte[] all = bases.whole();
        for (int place = 0; place < total; ) {
            place += coder.count(2, "gaps", 0);
            check(place <= total, "a gap past the last base");
            if (place < total) {
                met.add("bases with N");
                int end = place + 1 + coder.count(2, "gaps", 1);
                Arrays.fill(all, place, end, (byte) 4);
                place = end;
            }
        }
        return all;
    }

    private int from(long place) {
        return direction == 1 ? bases.get(place) : 3 - bases.get(place);
    }

    private void literals(int run) {
        int end = bases.length() + run;
        if (run > 0 && source >= 0 && source < bases.length()) {
            bases.add(singles.tally(from(source)));
        }
        while (bases.length() + 3 <= end) {
            int r = triplets.tally(16 * bases.back(3) + 4 * bases.back(2) + bases.back(1));
            bases.add(new byte[] {(byte) (r / 16), (byte) (r / 4 % 4), (byte) (r % 4)});
        }
        while (bases.length() < end) {
            bases.add(singles.tally(4 + 4 * bases.back(2) + bases.back(1)));
        }
        source += (long) direction * run;
    }

    private void match(int runClass) {
        way = coder.tree(255, 2, "ways", way, runClass);
        met.add("bases way " + way);
        if (way == 1) {
            int s = coder.tree(255, 3, "shifts", runClass);
            source += (long) direction * (s < 4 ? s - 4 : s - 3);
        } else if (way >= 2) {
            source = bases.length() - 1 - coder.number(2, "distances");
            direction = way == 2 ? 1 : -1;
        }
        int n = coder.count(4, "lengths", way, lengthClass);
        lengthClass = Math.min(3, Coder.width(n / 16));
        for (int i = 0; i <= n; i++) {
            bases.add(from(source));
            source += direction;
        }
    }

    private static byte[] scores(int coding, byte[] part, int[] runs, Set<String> met) {
        check(coding <= 1, "the scores' coding");
        met.add("scores in coding " + coding);
        int total = Arrays.stream(runs).sum();
        if (coding == 1) {
            return new NaiveLz(part, total, met).decode();
        }
        Coder coder = new Coder(part);
        List<Integer> used = new ArrayList<>();
        for (int value = 0; value < 256; value++) {
            if (coder.uniform(2) == 1) {
                used.add(value);
            }
        }
        int n = used.size();
        NaiveTallies ranks = new NaiveTallies(coder, n);
        Tape scores = new Tape(total);
        for (int run : runs) {
            int last = 0;
            long mean = 0;
            for (int offset = 0; offset < run; offset++) {
                int level = (int) ((mean * (524_288 / n)) >> 24);
                int rank = ranks.tally((8 * Math.min(7, offset / 32) + level) * n + last);
                mean += (256L * last + 128 - mean) >> 3;
                last = rank;
                scores.add(used.get(rank));
            }
        }
        return scores.whole();
    }
}
