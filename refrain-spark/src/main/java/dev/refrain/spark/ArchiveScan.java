package dev.refrain.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The driver's side of a read. */
final class ArchiveScan implements Scan, Batch {
    private final SparkSession spark = SparkSession.active();
    private final List<String> paths;
    private final Query query;
    private final List<Predicate> pushed;
    private final Configuration configuration;
    private final long splitSize;
    private final long memory;

    // Spark asks for both again whenever it copies a plan.
    private @Nullable List<Split> splits;
    private @Nullable Readers readers;

    ArchiveScan(List<String> paths, CaseInsensitiveStringMap options, Query query, List<Predicate> pushed) {
        this.paths = paths;
        this.query = query;
        this.pushed = pushed;
        this.configuration = HadoopFiles.configuration(spark, options.asCaseSensitiveMap());
        Settings settings = new Settings(options.asCaseSensitiveMap());
        this.splitSize = settings.splitSize();
        this.memory = settings.memory();
    }

    @Override
    public StructType readSchema() {
        return Column.schema(query.columns());
    }

    @Override
    public String description() {
        return "Refrain PushedFilters: " + pushed + ", PushedCount: " + query.counts();
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    /** Saying so spares the planner from asking each split. */
    @Override
    public ColumnarSupportMode columnarSupportMode() {
        return ColumnarSupportMode.UNSUPPORTED;
    }

    @Override
    public synchronized InputPartition[] planInputPartitions() {
        if (splits == null) {
            try {
                splits = plan();
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
        return splits.toArray(new InputPartition[0]);
    }

    @Override
    public synchronized PartitionReaderFactory createReaderFactory() {
        if (readers == null) {
            readers = new Readers(UUID.randomUUID(), query, memory, HadoopFiles.broadcast(spark, configuration));
        }
        return readers;
    }

    private List<Split> plan() throws IOException {
        List<Extent> extents = Survey.of(HadoopFiles.archives(paths, configuration), query, configuration);
        if (extents.isEmpty()) {
            // Without a task, the sum of the tasks' counts would be null and not 0.
            return List.of(new Split(List.of()));
        }
        if (splitSize != Settings.UNSET) {
            return SplitPlanner.bySize(extents, splitSize);
        }
        SQLConf sql = spark.sessionState().conf();
        int tasks = sql.filesMinPartitionNum().isDefined()
                ? (Integer) sql.filesMinPartitionNum().get()
                : spark.sparkContext().defaultParallelism();
        return new SplitPlanner(query.expands(), tasks, sql.filesOpenCostInBytes(), sql.filesMaxPartitionBytes())
                .byCost(extents);
    }

    private record Readers(UUID scan, Query query, long memory, Broadcast<SerializableConfiguration> configuration)
            implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition split) {
            SharedArchives archives =
                    new SharedArchives(scan, memory, configuration.value().value());
            return new SplitReader((Split) split, query, archives);
        }
    }
}
