package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.util.ArrayList;
import java.util.List;

/** A volume's copies, from docs/format/paged.md. */
final class NaiveCopies {
    private final List<Long> recent = new ArrayList<>(List.of(1L, 1L, 1L, 1L));
    private final List<Long> seams = new ArrayList<>();
    private final Coder coder;
    private final long address;
    private final NaiveVolumes earlier;
    private int way;
    private int gapClass;
    private int lengthClass;
    private long lastStep;

    NaiveCopies(Coder coder, long address, NaiveVolumes earlier) {
        this.address = address;
        this.earlier = earlier;
        this.coder = coder;
    }

    void run(int count, Bytes literals, Tape text) {
        for (int i = 0; i < count; i++) {
            copy(literals, text);
        }
    }

    private void copy(Bytes literals, Tape text) {
        int gap = coder.count(2, "gaps", 4 * lengthClass + gapClass);
        gapClass = gap == 0 ? 0 : gap < 4 ? 1 : gap < 24 ? 2 : 3;
        text.add(literals.take(gap));
        long source = text.length() - distance(gap);
        long length = length(source);
        lengthClass = length < 48 ? 0 : length < 512 ? 1 : 2;
        seams.add((long) text.length());
        check(length > 0, "an empty copy");
        earlier.met.add(source < 0 ? "far copy" : "near copy");
        for (long at = source; at < source + length; at++) {
            text.add(at < 0 ? earlier.byteAt(address + at) : text.get(at));
        }
        seams.add((long) text.length());
    }

    private long signed(String model, int context, int signContext) {
        long n = coder.number(1, model, context);
        return n > 0 && coder.flag(60, "signs", signContext) ? -n : n;
    }

    private long distance(int gap) {
        int afterNew = way == 5 ? 1 : 0;
        way = Math.min(5, coder.tree(60, 3, "ways", way, gapClass));
        long distance;
        if (way == 5) {
            distance = coder.number(2, "distances");
        } else {
            int age = coder.tree(60, 2, "ages", way, afterNew);
            lastStep = switch (way) {
                case 0 -> 0;
                case 1 -> gap;
                case 2 -> signed("steps", gapClass, gapClass);
                case 3 -> gap + signed("steps", 4 + gapClass, 4 + gapClass);
                default -> lastStep;
            };
            distance = recent.get(age) + lastStep;
        }
        recent.remove(recent.contains(distance) ? recent.indexOf(distance) : 3);
        recent.add(0, distance);
        return distance;
    }

    private long length(long source) {
        if (!coder.flag(60, "bySeam", gapClass, lengthClass)) {
            return coder.number(1, "lengths", way == 5 ? 2 : gapClass / 3, lengthClass);
        }
        int k = (int) seams.stream().filter(seam -> seam <= source).count() + coder.count(1, "seamCounts");
        return seams.get(k) - source + signed("seamOffsets", k % 2, 8 + k % 2);
    }
}
