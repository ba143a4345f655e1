/**
 * Benchmarks, which are not shipped.
 *
 * <p>{@code Bench} picks one by its name. {@code Comparison} runs each {@code Tool} as a whole process in a {@code
 * Workspace}, and gives a {@code Table} and a {@code Plot}. {@code WarmDecompression} and {@code RandomReads} measure the
 * library in a warm JVM, and {@code CrushTable} repeats the table of the CRUSH paper.
 */
package dev.refrain.bench;
