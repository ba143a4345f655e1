package dev.refrain.internal.classic.scheme.phrase;

/**
 * What a phrase is worth. Wherever a score is positive it must rise with the frequency and with the length, and it must
 * never rise as phrases are chosen: that is what makes an old score a bound on the present one.
 */
public interface Score {
    double of(int frequency, int length);
}
