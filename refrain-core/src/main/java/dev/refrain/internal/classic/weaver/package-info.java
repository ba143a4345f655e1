/**
 * The text formats of Weaver's report. {@code RunFormat} is its first method and {@code PhraseTable} its second. For the third,
 * {@code MessageEncoder} and {@code MessageDecoder} parse messages against a {@code PhraseList}. {@code Markers} prints the numbers of all
 * three. The algorithms are those of the scheme {@code weaver}.
 */
package dev.refrain.internal.classic.weaver;
