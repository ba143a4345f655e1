/**
 * Edit-sensitive parsing. {@code EspParser} is a local parser, which cuts runs in twos and threes, and the stretches between
 * them at the landmarks of {@code AlphabetReduction}. {@code CanonicalScheme} makes the same parse binary and sorts its rules.
 */
package dev.refrain.internal.classic.scheme.esp;
