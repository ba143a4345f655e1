/**
 * Summaries of a volume's text that let a search pass the volume by, whatever its codec. Each is a side part, made by a
 * static function of the text and read back by its class. docs/format/summaries.md specifies the bytes.
 *
 * <p>{@code GramFilter} tells of many strings that the text does not hold them. {@code TimeSummary} gives the range of
 * the lines' times. {@code LineTimes} finds the time in a line, with {@code Timestamp} reading each spelling, and serves
 * the search of decoded lines too, so that a summary and a scan always agree. {@code CopiedLines} lets a page's own
 * summaries speak for a volume that also has copies.
 */
package dev.refrain.internal.codec.summary;
