/** Refrain on Apache Spark: the data source {@code refrain}, and a job that compresses in parallel. */
@NullMarked
package dev.refrain.spark;

import org.jspecify.annotations.NullMarked;
