package dev.refrain.internal.model.volume;

/**
 * How the default scheme is to store new text.
 *
 * @param level the effort, from 1 to 9
 * @param independent whether new volumes are to copy from no other
 */
public record Encoding(int level, boolean independent) {
    public static Encoding of(int level) {
        return new Encoding(level, false);
    }
}
