/**
 * The commands that go from one form to another: between schemes, to and from other tools' files, and in the formats
 * of the papers.
 */
package dev.refrain.cli.convert;
