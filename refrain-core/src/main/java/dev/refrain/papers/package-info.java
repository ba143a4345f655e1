/**
 * The text formats of two historical sources, exactly as they print them: {@link dev.refrain.papers.Icpc} and
 * {@link dev.refrain.papers.Weaver}. They are for study, and have nothing to do with archives.
 */
package dev.refrain.papers;
