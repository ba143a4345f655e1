/**
 * The commands that list and change the members of an archive. {@code CollectionReport} words what the library tells
 * it.
 */
package dev.refrain.cli.collection;
