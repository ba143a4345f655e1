package dev.refrain.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/** Makes well-formed documents for tests. */
public final class RandomDocuments {
    private RandomDocuments() {}

    /** A random walk over the tags, which may be repeated in the list to make them likelier. */
    static String nested(Random random, List<String> tags, int characters) {
        StringBuilder document = new StringBuilder();
        Deque<String> open = new ArrayDeque<>();
        String alphabet = random.nextBoolean() ? "xy" : "xxy  \n\t\r";
        int written = 0;
        while (written < characters) {
            int step = random.nextInt(10);
            if (step < 4) {
                open.push(tags.get(random.nextInt(tags.size())));
                document.append('<').append(open.peek()).append('>');
            } else if (step < 7 && !open.isEmpty()) {
                document.append("</").append(open.pop()).append('>');
            } else {
                document.append(alphabet.charAt(random.nextInt(alphabet.length())));
                written++;
            }
        }
        for (String tag : open) {
            document.append("</").append(tag).append('>');
        }
        return document.toString();
    }

    /** A document over all 25 tags. */
    public static String nested(Random random, int characters) {
        return nested(random, Reference.TAGS, characters);
    }

    /** Characters in a few styles, each with its own tags, so that spans repeat and collapse. */
    static String fromPalette(Random random, List<String> tags, int characters) {
        List<String> palette = new ArrayList<>();
        for (int i = 2 + random.nextInt(4); i > 0; i--) {
            String piece = random.nextInt(5) == 0 ? " " : "x";
            for (int depth = random.nextInt(5); depth > 0; depth--) {
                piece = wrap(tags.get(random.nextInt(tags.size())), piece);
            }
            palette.add(piece);
        }
        StringBuilder document = new StringBuilder();
        for (int i = 0; i < characters; i++) {
            document.append(palette.get(random.nextInt(palette.size())));
        }
        return random.nextBoolean() ? document.toString() : wrap("3", wrap("k", document.toString()));
    }

    static List<String> someTags(Random random, int count) {
        List<String> flags = new ArrayList<>(Reference.TAGS.subList(0, 7));
        List<String> others = new ArrayList<>(Reference.TAGS.subList(7, 25));
        Collections.shuffle(flags, random);
        Collections.shuffle(others, random);
        List<String> tags = new ArrayList<>(others.subList(0, random.nextInt(count + 1)));
        tags.addAll(flags.subList(0, 1 + random.nextInt(flags.size())));
        return tags;
    }

    static String wrap(String tag, String content) {
        return "<" + tag + ">" + content + "</" + tag + ">";
    }
}
