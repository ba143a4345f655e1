/**
 * What the classic schemes make, and how it is stored. A {@code Form} is runs, factors, phrases, codes or rules, and schemes
 * that make the same kind share everything here.
 *
 * <p>{@code ClassicEncoder} gathers a text and runs a scheme on it. {@code ClassicCodec} turns a form into a volume and back
 * through {@code FormStorage}, whose coders and models docs/format/classic.md specifies. A form is then either expanded by
 * {@code FormExpander}, or opened for random access by {@code FormToGrammar}.
 */
package dev.refrain.internal.classic.form;
