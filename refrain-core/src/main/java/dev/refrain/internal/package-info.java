/**
 * The library's workings, of which nothing is promised to users. The folders are layers, and each may use only those
 * before it: {@code base}, {@code model}, {@code equality}, {@code classic}, {@code codec}, {@code container} and
 * {@code job}.
 *
 * <p>Every layer may use the two classes here. {@code Budget} carries a job's limits and divides its memory, and
 * {@code Workers} is the only source of threads.
 */
package dev.refrain.internal;
