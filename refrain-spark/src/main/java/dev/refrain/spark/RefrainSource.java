package dev.refrain.spark;

import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The data source {@code refrain}. Reading gives the columns {@code archive}, {@code member}, {@code offset} and
 * {@code value}, with a row for each line. Writing takes one column of lines.
 *
 * <p>Reading is a DataSource V2. Spark writes through the file format that this class also is, as it does for its own
 * file sources: under the configured commit protocol, and in every save mode.
 */
public final class RefrainSource extends ArchiveFormat implements TableProvider, DataSourceRegister {
    /** Spark finds this class as a service, and makes its instances. */
    public RefrainSource() {}

    @Override
    public String shortName() {
        return "refrain";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return Column.schema(Column.ALL);
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        return new ArchiveTable(new Settings(properties).paths());
    }

    @Override
    public String toString() {
        return "Refrain";
    }
}
