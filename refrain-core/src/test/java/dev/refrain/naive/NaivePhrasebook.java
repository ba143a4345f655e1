package dev.refrain.naive;

import java.util.ArrayList;
import java.util.List;

/** Codec 1, from docs/format/phrasebook.md: the parts and the copies. */
final class NaivePhrasebook {
    private final List<Long> recent = new ArrayList<>(List.of(1L, 1L, 1L, 1L));
    private final List<Long> seams = new ArrayList<>();
    private final Coder coder;
    private int way;
    private int gapClass;
    private int lengthClass;
    private long lastStep;

    private NaivePhrasebook(Coder coder) {
        this.coder = coder;
    }

    static byte[] decode(NaiveDecoder.Volume volume) {
        Bytes directory = new Bytes(volume.parts().get(0));
        Tape pages = new Tape(volume.length());
        for (byte[] part : volume.parts().subList(1, volume.parts().size())) {
            int length = directory.count();
            pages.add(part.length == length ? part : new NaivePage(new Bytes(part), length).decode());
        }
        Bytes literals = new Bytes(pages.soFar());
        Tape text = new Tape(volume.length());
        int copies = directory.count();
        if (copies > 0) {
            NaivePhrasebook decoder = new NaivePhrasebook(new Coder(directory.rest()));
            for (int i = 0; i < copies; i++) {
                decoder.copy(literals, text);
            }
        }
        text.add(literals.rest());
        return text.whole();
    }

    private void copy(Bytes literals, Tape text) {
        int gap = coder.count(2, "gaps", 4 * lengthClass + gapClass);
        gapClass = gap == 0 ? 0 : gap < 4 ? 1 : gap < 24 ? 2 : 3;
        text.add(literals.take(gap));
        long source = text.length() - distance(gap);
        long length = length(source);
        lengthClass = length < 48 ? 0 : length < 512 ? 1 : 2;
        seams.add((long) text.length());
        text.copy(source, length);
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
