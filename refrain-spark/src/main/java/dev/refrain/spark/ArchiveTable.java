package dev.refrain.spark;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The lines of the archives under some paths. Spark also makes one before writing, so it touches no file. */
final class ArchiveTable implements SupportsRead {
    private final List<String> paths;

    ArchiveTable(List<String> paths) {
        this.paths = paths;
    }

    @Override
    public String name() {
        return "refrain " + String.join(",", paths);
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 4.0 requires it.
    public StructType schema() {
        return Column.schema(Column.ALL);
    }

    @Override
    public Set<TableCapability> capabilities() {
        // The second sends writes to the file format.
        return Set.of(TableCapability.BATCH_READ, TableCapability.V1_BATCH_WRITE);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        return new QueryBuilder(paths, options);
    }
}
