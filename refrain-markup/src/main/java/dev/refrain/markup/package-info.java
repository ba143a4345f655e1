/**
 * Shortens and compares documents in SML/NG, the markup language of the ICFP 2001 contest. Start at {@code Markup}.
 */
package dev.refrain.markup;
