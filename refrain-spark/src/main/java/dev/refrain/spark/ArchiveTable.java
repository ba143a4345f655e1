package dev.refrain.spark;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The lines of the archives under some paths. As one of Spark's file tables, it lists its files once, when its schema is
 * first wanted, and again when Spark refreshes a cache of it. Spark also makes one before writing, which touches no file.
 */
final class ArchiveTable extends FileTable {
    private final SparkSession spark;
    private final Settings settings;
    private @Nullable Listing listing;

    ArchiveTable(SparkSession spark, Settings settings) {
        super(
                spark,
                settings.forListing(),
                CollectionConverters.asScala(settings.paths()).toList(),
                Option.empty());
        this.spark = spark;
        this.settings = settings;
    }

    SparkSession spark() {
        return spark;
    }

    List<ArchiveFile> archives() {
        return listing().archives();
    }

    @Override
    public String name() {
        return "refrain " + String.join(",", settings.paths());
    }

    @Override
    public String formatName() {
        return "Refrain";
    }

    @Override
    public Option<StructType> inferSchema(Seq<FileStatus> files) {
        return Option.apply(Columns.FIXED);
    }

    @Override
    @SuppressWarnings("deprecation") // Spark's file tables still derive their columns from it.
    public StructType schema() {
        StructType schema = Columns.FIXED;
        for (StructField field : listing().partitionColumns().fields()) {
            if (List.of(Columns.FIXED.fieldNames()).contains(field.name().toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("with partitionColumns, no folder may be named '" + field.name()
                        + "=...': every archive has that column already");
            }
            schema = schema.add(field);
        }
        return schema;
    }

    @Override
    public Transform[] partitioning() {
        return settings.hasPartitionColumns() ? super.partitioning() : new Transform[0];
    }

    @Override
    public Set<TableCapability> capabilities() {
        // The second sends writes to the file format.
        return Set.of(TableCapability.BATCH_READ, TableCapability.V1_BATCH_WRITE);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        return new QueryBuilder(this, settings.with(options));
    }

    @Override
    public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
        throw noInsert();
    }

    /** Spark asks for this to insert into a view, and would empty the folder before the columns were refused. */
    @Override
    public Class<? extends FileFormat> fallbackFileFormat() {
        throw noInsert();
    }

    /** Spark finds a cached table by this. The files count too, so that a new load never gives stale rows. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof ArchiveTable table
                        && settings.equals(table.settings)
                        && archives().equals(table.archives()));
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    private synchronized Listing listing() {
        if (listing == null) {
            settings.checkForReading(spark);
            listing = new Listing(fileIndex(), settings);
        }
        return listing;
    }

    private static UnsupportedOperationException noInsert() {
        return new UnsupportedOperationException(
                "archives are written with write().format(\"refrain\").save(path), not inserted into");
    }
}
