package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;
import static dev.refrain.naive.Coder.width;
import static dev.refrain.naive.NaiveMixer.hash;
import static dev.refrain.naive.NaiveMixer.hash64;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The new tokens of a vocabulary, from docs/format/records.md. */
final class NaiveSpeller {
    private final Tape history = new Tape(Integer.MAX_VALUE);
    private final Map<Integer, Integer> latest = new HashMap<>();
    private final NaiveMixer mixer;
    private final int k;
    private long recent;
    private int word;
    private int match;
    private int matched;
    private int lastStart;

    NaiveSpeller(Coder coder, int spelling, List<NaiveVocabulary.Token> book) {
        mixer = new NaiveMixer(coder, Math.min(width(spelling) + 4, 20), true);
        k = Math.min(
                width(spelling
                                + book.stream()
                                        .mapToLong(token -> token.string().length() + 1)
                                        .sum())
                        + 1,
                20);
        history.add(0);
        for (NaiveVocabulary.Token token : book) {
            token.string().chars().forEach(this::append);
            append(0);
        }
    }

    NaiveVocabulary.Token token() {
        match = lastStart;
        matched = 0;
        lastStart = history.length();
        StringBuilder string = new StringBuilder();
        int kind = 0;
        for (int b = 0; b != '\n'; ) {
            b = nextByte();
            if (b == 0 && mixer.plain(1)) {
                mixer.group(-1);
                kind = mixer.tree(4, 15);
                break;
            }
            append(b);
            string.append((char) b);
            check(string.length() <= 1024, "a token's length");
        }
        append(0);
        check(kind <= 11 && kind + string.length() > 0, "a token's kind");
        return new NaiveVocabulary.Token(string.toString(), kind);
    }

    private void append(int b) {
        if (match > 0) {
            matched = history.get(match++) == b ? matched + 1 : 0;
        }
        history.add(b);
        recent = recent << 8 | b;
        word = b < 128 && Character.isLetterOrDigit(b) ? hash(word, b) : 0;
        int c = Objects.requireNonNullElse(latest.put(hash64(recent << 32) >>> (32 - k), history.length()), 0);
        if (matched < 16 && c > 0) {
            int n = 0;
            while (n < Math.min(16, c) && history.get(c - 1 - n) == history.back(n + 1)) {
                n++;
            }
            if (n >= 4 && n > matched) {
                match = c;
                matched = n;
            }
        }
    }

    private int nextByte() {
        int expected = match == 0 ? 256 : history.get(match);
        int trust = Math.min(width(matched), 5);
        int low32 = (int) recent;
        mixer.contexts(
                hash(low32 & 0xFF, 0), hash(low32 & 0xFFFFFF, 1), hash(word, low32 & 0xFFFF), hash(expected, trust));
        if (matched >= 16) {
            if (mixer.flag(-2, 14)) {
                return expected;
            }
            trust = 6;
        }
        mixer.group(0);
        int high = mixer.tree(4, trust);
        mixer.group(1 + high);
        return high << 4 | mixer.tree(4, high == expected >> 4 ? 7 + trust : 7);
    }
}
