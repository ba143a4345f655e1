package dev.refrain.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The driver's side of a read. Equal scans give equal rows, so Spark may run one in place of both. */
final class ArchiveScan implements Scan, Batch, SupportsReportStatistics {
    private final SparkSession spark;
    private final List<ArchiveFile> files;
    private final Settings settings;
    private final Query query;
    private final String description;
    private final Configuration configuration;
    private final Tolerance tolerance;

    // Spark asks again whenever it copies a plan.
    private @Nullable List<Extent> extents;
    private @Nullable List<Split> splits;
    private @Nullable Readers readers;

    ArchiveScan(SparkSession spark, List<ArchiveFile> files, Settings settings, Query query, List<String> pushed) {
        this.spark = spark;
        this.files = files;
        this.settings = settings;
        this.query = query;
        this.description =
                "Refrain Archives: " + files.size() + ", PushedFilters: " + pushed + ", PushedCount: " + query.counts();
        this.configuration = HadoopFiles.configuration(spark, settings.asMap());
        this.tolerance = settings.tolerance(spark);
    }

    /** The archives that are left after the filters on their paths. */
    List<ArchiveFile> files() {
        return files;
    }

    Query query() {
        return query;
    }

    @Override
    public StructType readSchema() {
        return query.schema();
    }

    @Override
    public String description() {
        return description;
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

    /** From the text's length. By the files' sizes, Spark would broadcast tables that expand to gigabytes. */
    @Override
    public Statistics estimateStatistics() {
        double width = Math.max(Long.BYTES, readSchema().defaultSize());
        double rows = query.counts() && !query.columns().contains(Columns.MEMBER)
                ? extents().size()
                : extents().stream().mapToDouble(Extent::length).sum() / DataTypes.StringType.defaultSize();
        return new Estimate(OptionalLong.of((long) Math.ceil(rows * width)), OptionalLong.empty());
    }

    @Override
    public synchronized InputPartition[] planInputPartitions() {
        if (splits == null) {
            splits = plan();
        }
        return splits.toArray(new InputPartition[0]);
    }

    @Override
    public synchronized PartitionReaderFactory createReaderFactory() {
        if (readers == null) {
            readers = new Readers(
                    UUID.randomUUID(),
                    query,
                    tolerance,
                    settings.memory(),
                    HadoopFiles.broadcast(spark, configuration));
        }
        return readers;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArchiveScan scan
                && query.equals(scan.query)
                && settings.equals(scan.settings)
                && files.equals(scan.files);
    }

    @Override
    public int hashCode() {
        return Objects.hash(query.columns(), settings);
    }

    private synchronized List<Extent> extents() {
        if (extents == null) {
            try {
                extents = new IndexSurvey(query, tolerance, configuration).of(files);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
        return extents;
    }

    private List<Split> plan() {
        if (extents().isEmpty()) {
            // Without a task, the sum of the tasks' counts would be null and not 0.
            return List.of(new Split(List.of()));
        }
        if (settings.splitSize() != Settings.UNSET) {
            return SplitPlanner.bySize(extents(), settings.splitSize());
        }
        SQLConf sql = spark.sessionState().conf();
        int tasks = sql.filesMinPartitionNum().isDefined()
                ? (Integer) sql.filesMinPartitionNum().get()
                : spark.sparkContext().defaultParallelism();
        return new SplitPlanner(query.expands(), tasks, sql.filesOpenCostInBytes(), sql.filesMaxPartitionBytes())
                .byCost(extents());
    }

    private record Estimate(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

    private record Readers(
            UUID scan,
            Query query,
            Tolerance tolerance,
            long memory,
            Broadcast<SerializableConfiguration> configuration)
            implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition split) {
            SharedArchives archives =
                    new SharedArchives(scan, memory, configuration.value().value());
            return new SplitReader((Split) split, query, tolerance, archives);
        }
    }
}
