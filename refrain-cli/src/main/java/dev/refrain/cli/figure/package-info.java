/**
 * The figures that {@code compare} and {@code ncd} draw. {@link dev.refrain.cli.figure.NeighbourJoining} turns distances
 * into a {@link dev.refrain.cli.figure.Phylogeny}, which prints as Newick and which
 * {@link dev.refrain.cli.figure.TreeDrawing} lays out; {@link dev.refrain.cli.figure.BarChart} lays out bars. Both draw
 * on an {@code Svg}, which escapes all text.
 */
package dev.refrain.cli.figure;
