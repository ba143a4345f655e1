package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.codec.phrase.page.PageReader;
import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;

/**
 * The first draft of a page: each word that recurs is a phrase, and so is each recurring stretch between words. Phrases
 * grown from whole words fit together better than those grown from bytes, and are found sooner.
 */
final class WordDraft {
    private static final int MOST_BYTES = 64;
    private static final int SAMPLE_STEP = 61;
    private static final int MOST_WORDS = PageReader.MAX_RULES / 2;
    private static final byte[] IN_WORD = new byte[256];

    static {
        for (int value = 0; value < IN_WORD.length; value++) {
            int lower = value | 0x20;
            IN_WORD[value] =
                    (byte) (value >= 0x80 || (lower >= 'a' && lower <= 'z') || (value >= '0' && value <= '9') ? 1 : 0);
        }
    }

    private final byte[] text;
    /** Each distinct word's offset, length and number of occurrences. */
    private final Ints words = new Ints();

    /** The text as bytes, and as words numbered from {@code FIRST_RULE}. */
    private final Ints sequence = new Ints();

    /** Pairs of a word's key and its number plus 1. */
    private final long[] slots;

    private WordDraft(byte[] text) {
        this.text = text;
        this.slots = new long[2 * Integer.highestOneBit(Math.min(1 << 18, text.length / 2 + 2))];
    }

    /** A word is a phrase once its repeats cover {@code leastCovered} bytes. */
    static RuleDraft firstDraft(byte[] text, int leastCovered) {
        if (isBinary(text)) {
            return RuleDraft.of(text);
        }
        WordDraft cut = new WordDraft(text);
        for (int from = 0; from < text.length; ) {
            from = cut.addWord(from);
        }
        return cut.draft(leastCovered);
    }

    /** Binary data has no words to speak of, and shows itself by its zeros. */
    private static boolean isBinary(byte[] text) {
        int zeros = 0;
        for (int at = 0; at < text.length; at += SAMPLE_STEP) {
            zeros += text[at] == 0 ? 1 : 0;
        }
        return zeros > text.length / SAMPLE_STEP / 16;
    }

    private int addWord(int from) {
        int limit = Math.min(text.length, from + MOST_BYTES);
        int kind = IN_WORD[text[from] & 0xFF];
        long key = 1L << 8 | (text[from] & 0xFF);
        int to = from + 1;
        for (; to < limit && IN_WORD[text[to] & 0xFF] == kind; to++) {
            key = Long.rotateLeft(key, 8) ^ (text[to] & 0xFF);
        }
        int word = to - from == 1 ? -1 : find(key, from, to);
        if (word >= 0) {
            words.set(3 * word + 2, words.get(3 * word + 2) + 1);
            sequence.add(FIRST_RULE + word);
        } else {
            for (int at = from; at < to; at++) {
                sequence.add(text[at] & 0xFF);
            }
        }
        return to;
    }

    /** The word's number, or -1 if there is no room for more. A key of under 8 bytes is the word itself. */
    private int find(long key, int from, int to) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (slots.length - 4);
        for (int way = slot; way < slot + 4; way += 2) {
            int word = (int) slots[way + 1] - 1;
            if (slots[way] == key && word >= 0 && words.get(3 * word + 1) == to - from) {
                int offset = words.get(3 * word);
                if (to - from < Long.BYTES || Arrays.equals(text, offset, offset + to - from, text, from, to)) {
                    return word;
                }
            }
        }
        if (words.size() == 3 * MOST_WORDS) {
            return -1;
        }
        // The rarer of two words makes way, which costs only a missed repeat.
        slot += occurrences(slot) <= occurrences(slot + 2) ? 0 : 2;
        words.add(from);
        words.add(to - from);
        words.add(0);
        slots[slot] = key;
        slots[slot + 1] = words.size() / 3;
        return words.size() / 3 - 1;
    }

    private int occurrences(int slot) {
        return slots[slot + 1] == 0 ? 0 : words.get(3 * (int) slots[slot + 1] - 1);
    }

    private RuleDraft draft(int leastCovered) {
        // Each word's phrase, or 0 if it is written out.
        int[] symbols = new int[words.size() / 3];
        int phrases = 0;
        int items = sequence.size() + 1;
        for (int word = 0; word < symbols.length; word++) {
            int length = words.get(3 * word + 1);
            int count = words.get(3 * word + 2);
            symbols[word] = (long) length * (count - 1) >= leastCovered ? FIRST_RULE + ++phrases : 0;
            items += symbols[word] != 0 ? length + 1 : count * (length - 1);
        }
        RuleDraft draft = new RuleDraft(items + (items >> 6) + 64, 0);
        for (int i = 0; i < sequence.size(); i++) {
            int word = sequence.get(i) - FIRST_RULE;
            if (word < 0 || symbols[word] != 0) {
                draft.add(word < 0 ? sequence.get(i) : symbols[word]);
            } else {
                spell(word, draft);
            }
        }
        draft.endRule();
        for (int word = 0; word < symbols.length; word++) {
            if (symbols[word] != 0) {
                spell(word, draft);
                draft.endRule();
            }
        }
        return draft;
    }

    private void spell(int word, RuleDraft draft) {
        int offset = words.get(3 * word);
        for (int at = offset; at < offset + words.get(3 * word + 1); at++) {
            draft.add(text[at] & 0xFF);
        }
    }
}
