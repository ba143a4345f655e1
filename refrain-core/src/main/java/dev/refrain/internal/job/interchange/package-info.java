/**
 * Files for people and for other tools. {@code Exporter} and {@code Importer} choose among listings, {@code DotWriter}, {@code RePairFiles},
 * {@code Lz77Files} and {@code SequiturFiles}. An import keeps a scheme's name only if {@code Claims} can reproduce it.
 */
package dev.refrain.internal.job.interchange;
