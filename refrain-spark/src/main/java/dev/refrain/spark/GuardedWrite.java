package dev.refrain.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.optimizer.Optimizer;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.columnar.InMemoryRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A write, checked before Spark empties its folder. Spark's file sources find a wrong option, or that a query reads what
 * it overwrites, only when the old files are gone.
 */
final class GuardedWrite {
    private GuardedWrite() {}

    static void run(Dataset<Row> rows, SaveMode mode, Settings settings) {
        settings.checkForWriting();
        List<String> partitions = settings.partitionedBy();
        SQLConf sql = rows.sparkSession().sessionState().conf();
        StructType lines = new StructType(Arrays.stream(rows.schema().fields())
                .filter(field -> partitions.stream()
                        .noneMatch(name -> (Boolean) sql.resolver().apply(name, field.name())))
                .toArray(StructField[]::new));
        // If a partition's column is missing, Spark says so, and also in time.
        if (lines.size() + partitions.size() == rows.schema().size()) {
            ArchiveFileFormat.requireLines(lines);
        }
        // A dynamic overwrite replaces partitions only after the query has run.
        boolean dynamic = !partitions.isEmpty() && settings.overwritesDynamically(sql);
        if (mode == SaveMode.Overwrite && !dynamic) {
            settings.paths().forEach(path -> requireUnread(new Path(path), rows, settings));
        }
        DataFrameWriter<Row> writer = rows.write()
                .format(ArchiveFileFormat.Unguarded.class.getName())
                .mode(mode)
                .options(settings.asMap());
        (partitions.isEmpty() ? writer : writer.partitionBy(partitions.toArray(new String[0]))).save();
    }

    private static void requireUnread(Path output, Dataset<Row> rows, Settings settings) {
        Path folder;
        try {
            folder = output.getFileSystem(HadoopFiles.configuration(rows.sparkSession(), settings.asMap()))
                    .makeQualified(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        Optimizer optimizer = rows.sparkSession().sessionState().optimizer();
        Deque<LogicalPlan> pending =
                new ArrayDeque<>(List.of(rows.queryExecution().optimizedPlan()));
        while (!pending.isEmpty()) {
            LogicalPlan plan = pending.pop();
            pending.addAll(CollectionConverters.asJava(plan.children()));
            pending.addAll(CollectionConverters.asJava(plan.subqueries()));
            if (plan instanceof InMemoryRelation cached) {
                // A cache is filled only when it is first read, and again whenever a part of it has been dropped.
                pending.add(optimizer.execute(cached.cacheBuilder().logicalPlan()));
            } else if (plan instanceof DataSourceV2ScanRelation relation
                    && relation.scan() instanceof ArchiveScan scan) {
                for (ArchiveFile file : scan.files()) {
                    if (HadoopFiles.isWithin(file.path(), folder)) {
                        throw new IllegalArgumentException("cannot overwrite " + output
                                + ", which is also being read from: the query needs " + file.path());
                    }
                }
            }
        }
    }
}
