package dev.refrain.internal.classic.scheme.phrase;

import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;

/** The phrases chosen so far, numbered from 0, and the parts of the text that they cover. */
public final class Cover {
    private final byte[] text;
    private final long[] covered;

    /** One more than the phrase that starts at each position, or 0. */
    private final int[] starts;

    private final Ints sources = new Ints();
    private final Ints lengths = new Ints();

    public Cover(byte[] text) {
        this.text = text;
        covered = new long[(text.length >> 6) + 1];
        starts = new int[text.length];
        covered[text.length >> 6] = -1L << text.length;
    }

    public int phrases() {
        return lengths.size();
    }

    /** Adds the text at {@code source} to the book, and returns its number. */
    public int addPhrase(int source, int length) {
        sources.add(source);
        lengths.add(length);
        return phrases() - 1;
    }

    /** A position where the phrase's bytes can be read. */
    public int source(int phrase) {
        return sources.get(phrase);
    }

    public int length(int phrase) {
        return lengths.get(phrase);
    }

    /** The phrase placed at this position, or -1. */
    public int phraseAt(int position) {
        return starts[position] - 1;
    }

    public void place(int phrase, int position) {
        starts[position] = phrase + 1;
        for (int i = position, end = position + length(phrase); i < end; i++) {
            skip(i);
        }
    }

    /** Keeps a byte out of every later phrase. */
    public void skip(int position) {
        covered[position >> 6] |= 1L << position;
    }

    /** How many bytes in a row are uncovered from a position, counting no further than {@code most}. */
    public int free(int position, int most) {
        int word = position >> 6;
        long bits = covered[word] >>> position;
        if (bits != 0) {
            return Math.min(most, Long.numberOfTrailingZeros(bits));
        }
        int free = Long.SIZE - (position & 63);
        while (free < most && (bits = covered[++word]) == 0) {
            free += Long.SIZE;
        }
        return Math.min(most, free + Long.numberOfTrailingZeros(bits));
    }

    /** The last covered position from {@code from} to before {@code to}, or -1. */
    int lastCovered(int from, int to) {
        int word = (to - 1) >> 6;
        long bits = covered[word] & (-1L >>> -to);
        while (bits == 0 && word > from >> 6) {
            bits = covered[--word];
        }
        int last = (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
        return last >= from ? last : -1;
    }

    /** A rule for each phrase in the order of choice, then the text in phrases and the bytes left over. */
    public Form toForm() {
        Rules.Builder rules = new Rules.Builder();
        for (int phrase = 0; phrase < phrases(); phrase++) {
            for (int i = 0; i < length(phrase); i++) {
                rules.add(text[source(phrase) + i] & 0xFF);
            }
            rules.endRule();
        }
        for (int position = 0; position < text.length; ) {
            int phrase = phraseAt(position);
            rules.add(phrase < 0 ? text[position] & 0xFF : Rules.FIRST_RULE + phrase);
            position += phrase < 0 ? 1 : length(phrase);
        }
        rules.endRule();
        return new Form.Productions(rules.build());
    }
}
