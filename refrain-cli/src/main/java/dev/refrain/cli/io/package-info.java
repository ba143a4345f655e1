/**
 * Where a command reads and writes: inputs that may be pipes or packed files, and outputs that appear whole or not at
 * all.
 */
package dev.refrain.cli.io;
