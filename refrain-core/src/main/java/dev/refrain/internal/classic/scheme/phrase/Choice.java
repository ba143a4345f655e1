package dev.refrain.internal.classic.scheme.phrase;

/** The length of a string that could become a phrase, and its positive score. */
public record Choice(double score, int length) {
    /** No string is worth choosing. */
    public static final Choice NONE = new Choice(0, 0);

    public boolean exists() {
        return length > 0;
    }

    /** Whether this loses to another string: by score, and on a tie by being shorter. Nothing beats none with 0. */
    public boolean losesTo(double otherScore, int otherLength) {
        return otherScore > score || (otherScore == score && exists() && otherLength > length);
    }
}
