/**
 * The commands that describe a text or compare schemes on it: {@code info}, {@code measure}, {@code compare} and
 * {@code ncd}.
 */
package dev.refrain.cli.report;
