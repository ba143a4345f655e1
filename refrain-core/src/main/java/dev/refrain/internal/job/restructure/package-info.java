/**
 * Writing a text in another scheme. A {@code Converter} either streams a {@code PlainText} through the scheme's encoder, or works
 * on the text's grammar; {@code CheapestRoute} expands a grammar that is hardly smaller than its text. {@code NormalizedDistance}
 * compares texts by what a converter makes of them.
 */
package dev.refrain.internal.job.restructure;
