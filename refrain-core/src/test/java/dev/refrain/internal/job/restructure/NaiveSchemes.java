package dev.refrain.internal.job.restructure;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Rules;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Five schemes straight from their definitions, with no thought for speed. */
final class NaiveSchemes {
    private NaiveSchemes() {}

    static Form compress(String scheme, byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        return switch (scheme) {
            case "rle" -> rle(text);
            case "lz78" -> lz78(text);
            case "lzw" -> lzw(text);
            case "bisection" -> bisection(text);
            case "repair" -> repair(text);
            default -> throw new IllegalArgumentException(scheme);
        };
    }

    private static Form rle(String text) {
        byte[] bytes = new byte[text.length()];
        long[] lengths = new long[text.length()];
        int count = 0;
        for (int from = 0, to = 0; from < text.length(); from = to) {
            while (to < text.length() && text.charAt(to) == text.charAt(from)) {
                to++;
            }
            bytes[count] = (byte) text.charAt(from);
            lengths[count++] = (long) to - from;
        }
        return new Form.Runs(Arrays.copyOf(bytes, count), Arrays.copyOf(lengths, count));
    }

    private static int longestKnown(Map<String, Integer> phrases, String text, int from) {
        int to = from;
        while (to < text.length() && phrases.containsKey(text.substring(from, to + 1))) {
            to++;
        }
        return to;
    }

    private static Form lz78(String text) {
        Map<String, Integer> phrases = new HashMap<>(Map.of("", 0));
        List<Integer> parents = new ArrayList<>();
        StringBuilder bytes = new StringBuilder();
        for (int from = 0; from < text.length(); ) {
            int to = longestKnown(phrases, text, from);
            parents.add(phrases.get(text.substring(from, to)));
            if (to < text.length()) {
                bytes.append(text.charAt(to));
                phrases.put(text.substring(from, to + 1), phrases.size());
            }
            from = to + 1;
        }
        return new Form.Phrases(ints(parents), bytes.toString().getBytes(StandardCharsets.ISO_8859_1));
    }

    private static Form lzw(String text) {
        Map<String, Integer> phrases = new HashMap<>();
        for (int value = 0; value < 256; value++) {
            phrases.put(String.valueOf((char) value), value);
        }
        List<Integer> codes = new ArrayList<>();
        for (int from = 0; from < text.length(); ) {
            int to = longestKnown(phrases, text, from);
            codes.add(phrases.get(text.substring(from, to)));
            if (to < text.length()) {
                phrases.put(text.substring(from, to + 1), phrases.size());
            }
            from = to;
        }
        return new Form.Codes(ints(codes));
    }

    private static Form bisection(String text) {
        Rules.Builder rules = new Rules.Builder();
        if (text.length() < 2) {
            text.chars().forEach(rules::add);
            rules.endRule();
        } else {
            piece(text, new HashMap<>(), rules);
        }
        return new Form.Productions(rules.build());
    }

    private static int piece(String text, Map<String, Integer> known, Rules.Builder rules) {
        if (text.length() == 1) {
            return text.charAt(0);
        }
        if (!known.containsKey(text)) {
            int half = 1;
            while (2 * half < text.length()) {
                half *= 2;
            }
            int left = piece(text.substring(0, half), known, rules);
            int right = piece(text.substring(half), known, rules);
            known.put(text, rules.pair(left, right));
        }
        return known.get(text);
    }

    private static Form repair(String text) {
        Rules.Builder rules = new Rules.Builder();
        while (true) {
            Map<String, Integer> counts = new TreeMap<>();
            Map<String, Integer> countedAt = new HashMap<>();
            for (int i = 0; i + 1 < text.length(); i++) {
                String pair = text.substring(i, i + 2);
                if (countedAt.getOrDefault(pair, -2) + 1 < i) {
                    counts.merge(pair, 1, Integer::sum);
                    countedAt.put(pair, i);
                }
            }
            String best = "";
            for (Map.Entry<String, Integer> entry : counts.entrySet()) {
                if (entry.getValue() > counts.getOrDefault(best, 1)) {
                    best = entry.getKey();
                }
            }
            if (best.isEmpty()) {
                text.chars().forEach(rules::add);
                rules.endRule();
                return new Form.Productions(rules.build());
            }
            text = text.replace(best, String.valueOf((char) rules.pair(best.charAt(0), best.charAt(1))));
        }
    }

    private static int[] ints(List<Integer> list) {
        return list.stream().mapToInt(Integer::intValue).toArray();
    }
}
