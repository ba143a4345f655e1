/**
 * What the schemes that choose a flat book of phrases share. A {@code RepeatTree} holds the text's repeats, and a {@code Cover}
 * the phrases placed so far. {@code Occurrences} counts where a repeat still fits, a {@code Score} such as {@code Gain} values it, and
 * {@code GreedySelection} takes the best again and again. {@code Tuning} carries the user's settings.
 */
package dev.refrain.internal.classic.scheme.phrase;
