package dev.refrain.naive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
        return decode(volume, new ArrayList<>());
    }

    /** Adds to {@code features} a set for each page, which names the parts of the format that the page uses. */
    static byte[] decode(NaiveDecoder.Volume volume, List<Set<String>> features) {
        long phrases = 0;
        Bytes directory = new Bytes(volume.parts().get(0));
        Tape pages = new Tape(volume.length());
        for (byte[] part : volume.parts().subList(1, volume.parts().size())) {
            int entry = directory.count();
            int length = entry / 2;
            Set<String> met = new HashSet<>();
            features.add(met);
            if (part.length == length) {
                met.add("plain");
                pages.add(part);
            } else if (entry % 2 == 1) {
                pages.add(new NaiveMatches(part, length, met).decode());
            } else {
                NaivePhrases page = NaivePhrases.open(part, length, met);
                pages.add(page.decode());
                phrases += page.phrases;
            }
        }
        Bytes literals = new Bytes(pages.soFar());
        Tape text = new Tape(volume.length());
        int copies = directory.count();
        Bytes.check(volume.size() == copies + phrases, "a volume's size");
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
