package dev.refrain.internal.lce;

import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Rules;
import java.io.IOException;
import java.util.Objects;

/**
 * Longest common extensions in the text of a grammar of any depth. Answers are certain, and each takes time about
 * logarithmic in the text's length. Not thread-safe.
 */
public final class Lce {
    private final Signatures grammar;
    private final Cursor first;
    private final Cursor second;

    public Lce(Signatures grammar) {
        this.grammar = grammar;
        this.first = new Cursor(grammar, true);
        this.second = new Cursor(grammar, true);
    }

    public static Lce of(Rules rules, Budget budget) throws IOException {
        return new Lce(Signatures.of(budget, rules));
    }

    public long length() {
        return grammar.textLength(0);
    }

    /** The byte at a position, as 0 to 255. */
    public int byteAt(long position) {
        first.startAt(grammar.root(0), Objects.checkIndex(position, length()));
        return first.next();
    }

    /** Copies {@code count} bytes from a position, at a constant cost for each after the first. */
    public void read(long position, byte[] target, int offset, int count) {
        Objects.checkFromIndexSize(position, count, length());
        if (count > 0) {
            first.startAt(grammar.root(0), position);
        }
        for (int i = 0; i < count; i++) {
            target[offset + i] = (byte) first.next();
        }
    }

    /** How many bytes from two positions are equal, up to {@code limit} or the end of the text. */
    public long extension(long a, long b, long limit) {
        Objects.checkFromToIndex(Math.min(a, b), Math.max(a, b), length());
        if (length() == 0) {
            return 0;
        }
        first.startAt(grammar.root(0), a);
        second.startAt(grammar.root(0), b);
        return first.match(second, limit);
    }

    public boolean equal(long a, long b, long length) {
        return extension(a, b, length) == length;
    }

    /** Orders two substrings by unsigned bytes, a prefix first. */
    public int compare(long a, long aLength, long b, long bLength) {
        long shorter = Math.min(aLength, bLength);
        return equal(a, b, shorter) ? Long.compare(aLength, bLength) : first.next() - second.next();
    }
}
