/**
 * Straight-line programs, height-balanced or not. {@code Binarizer} turns any rules into pairs, which {@code BinaryRules} keeps
 * distinct.
 */
package dev.refrain.internal.classic.scheme.slp;
