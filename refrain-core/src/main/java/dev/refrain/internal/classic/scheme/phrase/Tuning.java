package dev.refrain.internal.classic.scheme.phrase;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Settings for the choice of phrases; an absent one keeps the scheme's default.
 *
 * @param bias bits taken off a phrase's gain for each byte that it covers
 * @param maxLength the longest phrase, in bytes
 * @param pointerBits the least that the gain charges for a pointer
 */
public record Tuning(OptionalDouble bias, OptionalInt maxLength, OptionalInt pointerBits) {
    /** The limit of OFFLINE in the CRUSH paper's experiments. */
    public static final int DEFAULT_LENGTH = 800;

    public static final int MAX_LENGTH = Character.MAX_VALUE;
    public static final int MAX_POINTER_BITS = 64;

    /** No byte is worth more, so no phrase gains under a larger bias. */
    public static final int MAX_BIAS = Byte.SIZE;

    public Tuning {
        if (!(bias.orElse(0) >= 0 && bias.orElse(0) <= MAX_BIAS)) {
            throw outOfRange("phrase bias", 0, MAX_BIAS, bias.getAsDouble());
        }
        if (maxLength.orElse(2) < 2 || maxLength.orElse(2) > MAX_LENGTH) {
            throw outOfRange("maximum phrase length", 2, MAX_LENGTH, maxLength.getAsInt());
        }
        if (pointerBits.orElse(0) < 0 || pointerBits.orElse(0) > MAX_POINTER_BITS) {
            throw outOfRange("pointer bits", 0, MAX_POINTER_BITS, pointerBits.getAsInt());
        }
    }

    private static IllegalArgumentException outOfRange(String name, int least, int most, Number found) {
        return new IllegalArgumentException(
                "the " + name + " must be from " + least + " to " + most + ", not " + found);
    }
}
