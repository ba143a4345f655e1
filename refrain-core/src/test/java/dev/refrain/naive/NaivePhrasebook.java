package dev.refrain.naive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Codec 1, from docs/format/phrasebook.md. */
final class NaivePhrasebook {
    private NaivePhrasebook() {}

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
            new NaiveCopies(new Coder(directory.rest()), 0, new NaiveVolumes(false, new HashSet<>()))
                    .run(copies, literals, text);
        }
        text.add(literals.rest());
        return text.whole();
    }
}
