package dev.refrain.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The rules of SML/NG, and a search of all documents, written naively and apart from the product. */
final class Reference {
    static final List<String> TAGS = List.of("B EM I PL S TT U 0 1 2 3 4 5 6 7 8 9 r g b c m y k w".split(" "));

    private static final int IMPOSSIBLE = 1 << 20;
    private static final Look ROOT = new Look(false, false, false, false, false, 0, "root", "root");

    private Reference() {}

    record Look(boolean b, boolean em, boolean i, boolean s, boolean tt, int u, String size, String colour) {
        Look inside(String tag) {
            return switch (tag) {
                case "B" -> new Look(true, em, i, s, tt, u, size, colour);
                case "EM" -> new Look(b, !s && !em, i, s, tt, u, size, colour);
                case "I" -> new Look(b, em, true, s, tt, u, size, colour);
                case "S" -> new Look(b, false, i, true, tt, u, size, colour);
                case "TT" -> new Look(b, em, i, s, true, u, size, colour);
                case "U" -> new Look(b, em, i, s, tt, Math.min(3, u + 1), size, colour);
                case "PL" -> new Look(false, false, false, false, false, 0, size, colour);
                default ->
                    Character.isDigit(tag.charAt(0))
                            ? new Look(b, em, i, s, tt, u, tag, colour)
                            : new Look(b, em, i, s, tt, u, size, tag);
            };
        }

        Look onBlank() {
            return new Look(false, false, false, false, tt, u, size, u == 0 ? "w" : colour);
        }
    }

    record Glyph(char character, Look look) {
        boolean showsIn(Look context) {
            return look.equals(character <= ' ' ? context.onBlank() : context);
        }
    }

    /** Takes a well-formed document. */
    static List<Glyph> meaning(String document) {
        List<Glyph> glyphs = new ArrayList<>();
        Deque<Look> outer = new ArrayDeque<>();
        Deque<String> open = new ArrayDeque<>();
        Look look = ROOT;
        int at = 0;
        while (at < document.length()) {
            char character = document.charAt(at++);
            if (character == '<') {
                String name = document.substring(at, document.indexOf('>', at));
                at += name.length() + 1;
                if (!name.startsWith("/")) {
                    open.push(name);
                    outer.push(look);
                    look = look.inside(name);
                } else if (name.equals("/" + open.pop())) {
                    look = outer.pop();
                } else {
                    throw new AssertionError("crossed tags in " + document);
                }
            } else if (character > ' ') {
                glyphs.add(new Glyph(character, look));
            } else {
                Glyph blank = new Glyph(look.tt() ? character : ' ', look.onBlank());
                if (look.tt()
                        || glyphs.isEmpty()
                        || !glyphs.get(glyphs.size() - 1).equals(blank)) {
                    glyphs.add(blank);
                }
            }
        }
        if (!open.isEmpty()) {
            throw new AssertionError("open tags in " + document);
        }
        return glyphs;
    }

    /**
     * The length of the shortest equivalent document. Every run of glyphs is tried in every context,
     * cut at every place and wrapped in every tag, leaving out only sizes and colours that no glyph has.
     */
    static int shortestLength(String document) {
        List<Glyph> glyphs = meaning(document);
        int count = glyphs.size();
        if (count == 0) {
            return 0;
        }
        Set<String> used = new TreeSet<>(TAGS.subList(0, TAGS.indexOf("0")));
        for (Glyph glyph : glyphs) {
            used.add(glyph.look().size());
            used.add(glyph.look().colour());
        }
        used.remove("root");
        List<String> tags = List.copyOf(used);
        List<Look> contexts = new ArrayList<>(List.of(ROOT));
        List<int[]> inside = reach(contexts, tags);
        int[][][] shortest = new int[count][count + 1][];
        for (int from = count - 1; from >= 0; from--) {
            for (int to = from + 1; to <= count; to++) {
                int[] lengths = new int[contexts.size()];
                Arrays.fill(lengths, IMPOSSIBLE);
                for (int context = 0; context < lengths.length && to == from + 1; context++) {
                    lengths[context] = glyphs.get(from).showsIn(contexts.get(context)) ? 1 : IMPOSSIBLE;
                }
                for (int cut = from + 1; cut < to; cut++) {
                    for (int context = 0; context < lengths.length; context++) {
                        int joined = shortest[from][cut][context] + shortest[cut][to][context];
                        lengths[context] = Math.min(lengths[context], joined);
                    }
                }
                wrapWhileItHelps(lengths, tags, inside);
                shortest[from][to] = lengths;
            }
        }
        return shortest[0][count][0];
    }

    /** Adds every context that the tags reach, and returns for each where each tag leads. */
    private static List<int[]> reach(List<Look> contexts, List<String> tags) {
        Map<Look, Integer> numbers = new HashMap<>(Map.of(ROOT, 0));
        List<int[]> inside = new ArrayList<>();
        for (int context = 0; context < contexts.size(); context++) {
            int[] next = new int[tags.size()];
            for (int tag = 0; tag < next.length; tag++) {
                Look look = contexts.get(context).inside(tags.get(tag));
                if (numbers.putIfAbsent(look, contexts.size()) == null) {
                    contexts.add(look);
                }
                next[tag] = Objects.requireNonNull(numbers.get(look));
            }
            inside.add(next);
        }
        return inside;
    }

    private static void wrapWhileItHelps(int[] lengths, List<String> tags, List<int[]> inside) {
        int[] pairs = tags.stream()
                .mapToInt(tag -> ("<" + tag + "></" + tag + ">").length())
                .toArray();
        boolean helped = true;
        while (helped) {
            helped = false;
            for (int context = lengths.length - 1; context >= 0; context--) {
                int[] next = inside.get(context);
                for (int tag = 0; tag < pairs.length; tag++) {
                    if (pairs[tag] + lengths[next[tag]] < lengths[context]) {
                        lengths[context] = pairs[tag] + lengths[next[tag]];
                        helped = true;
                    }
                }
            }
        }
    }
}
