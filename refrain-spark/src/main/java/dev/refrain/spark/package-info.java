/**
 * Refrain on Apache Spark: the data source {@code refrain}, and a job that compresses in parallel.
 *
 * <p><b>Planning a read.</b> {@link dev.refrain.spark.RefrainSource} makes an {@code ArchiveTable}, which lists its files
 * through Spark's own file index. {@code QueryBuilder} takes the filters, columns and counts that archives can answer,
 * and makes a {@code Query} of them. {@code ArchiveScan} has an {@code IndexSurvey} read the archives' indexes, and a {@code
 * SplitPlanner} packs their volumes into tasks.
 *
 * <p><b>Running it.</b> A task's {@code SplitReader} borrows each archive from {@code SharedArchives}, and a {@code
 * RangeReader} goes through its members. {@code LineBreaks} says which lines are the task's. {@code AllLines} expands them
 * all, or {@code LineSelector} searches for those that the query wants, by patterns that {@code LineCondition} has
 * translated from Spark's expressions.
 *
 * <p><b>Writing.</b> {@code GuardedWrite} refuses what would lose data, and Spark then writes an {@code ArchiveFileFormat} as
 * it does its own file formats. {@link dev.refrain.spark.CompressJob} has {@code ParallelCompressor} compress each
 * {@code Share} of its input in a task, and join the results.
 */
@NullMarked
package dev.refrain.spark;

import org.jspecify.annotations.NullMarked;
