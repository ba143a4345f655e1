/**
 * Regular expressions as automata that read a byte at a time, so that a line may be read in pieces.
 *
 * <p>{@code ExpressionParser} reads an extended expression into an {@code Expression}; {@code BasicSyntax} first rewrites a basic
 * one. {@link dev.refrain.internal.base.regex.Regex} holds the {@code Nfa} built from it, and is shared by threads. Each
 * thread makes its own {@code Dfa}, which decides whether a line matches, and {@code SpanFinder}, which finds where.
 * {@code RequiredStrings} tells what a matching line must hold: a {@code Needle} skips through bytes to the longest
 * such string, and a page's filter can rule them out without any bytes being read.
 */
package dev.refrain.internal.base.regex;
