/**
 * Sequitur. {@code Sequitur} appends each byte to the start rule of its {@code RuleRings}, and makes or undoes rules whenever the
 * {@code DigramIndex} shows a repeated pair.
 */
package dev.refrain.internal.classic.scheme.sequitur;
