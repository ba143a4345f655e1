/**
 * Finds lines and strings in a text, decoding as little as it can.
 *
 * <p>A search of lines enters through {@code Planner}. A {@code Plan} cuts the text into sections of whole lines and
 * chooses a way for each, from what {@code SearchedVolume} knows without decoding. {@code PlannedLines} carries it out,
 * and every way gives the same thing, a {@code LineBatch}:
 *
 * <ul>
 *   <li>{@code VolumeSearch} skips a volume, answers from its summaries, or has a {@code LineMatcher} scan its bytes;
 *       {@code RangeSearch} does so for parts of a volume.
 *   <li>{@code StreamedLines} scans bytes as a {@code TextStream}, or any other stream, gives them.
 *   <li>{@code WalkedLines} takes them from a {@code LineWalk} of the grammar. That scans each page once into a
 *       {@code PageIndex}, and works out each node's {@code LineSummary} once, keeping it in a {@code Memo}.
 * </ul>
 *
 * <p>{@code WindowedLines} then cuts the batches by a {@code TimeWindow}, and {@code SelectedLines} turns them into
 * lines with their context and numbers. {@code StringPlanner} finds byte strings by the same plan, with
 * {@code StringSearch} as its walk, and {@code LineIndex} finds lines by their numbers.
 */
package dev.refrain.internal.job.search;
