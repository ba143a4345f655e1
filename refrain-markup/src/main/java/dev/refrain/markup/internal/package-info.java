/**
 * The optimiser. {@code GlyphReader} reads a document's meaning, and {@code Tokens} groups its characters by {@code Style}. A {@code Search}
 * then improves a {@code Tree} over the tokens until its {@code Deadline}. Each {@code Pass} fills a {@code Chart} with a {@code Cell} for each of
 * some {@code Spans}, on the threads of a {@code Crew}. A pass over all spans, or meeting the {@code LowerBound}, proves a tree the
 * shortest. {@code Optimizer} runs all this, and checks the result's meaning.
 */
package dev.refrain.markup.internal;
