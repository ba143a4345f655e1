/**
 * The commands that read an archive in place: {@code cat}, {@code grep}, {@code find} and {@code cmp}. The library
 * plans each search; the classes here choose the files and print as GNU grep does.
 */
package dev.refrain.cli.search;
