/**
 * CRUSH. {@code Refinement} finds the classes of repeats, and {@code LeftmostSelection} walks the text and takes the best phrase
 * at each uncovered position.
 */
package dev.refrain.internal.classic.scheme.crush;
