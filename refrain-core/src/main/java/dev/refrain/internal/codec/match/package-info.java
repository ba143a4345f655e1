/**
 * The quickest kind of page, which level 1 writes: runs of literals and LZ77 matches, coded a nibble at a time.
 * {@code QuickParser} picks matches greedily and gives them to {@code MatchWriter}; {@code MatchReader} decodes them. Both
 * code through {@code MatchModel}, which predicts a step from the {@code StepHistory} before it.
 */
package dev.refrain.internal.codec.match;
