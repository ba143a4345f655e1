package dev.refrain.spark;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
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
public final class RefrainSource extends ArchiveFileFormat
        implements TableProvider, DataSourceRegister, CreatableRelationProvider {
    /** Spark finds this class as a service, and makes its instances. */
    public RefrainSource() {}

    @Override
    public String shortName() {
        return "refrain";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return Columns.FIXED;
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        return new ArchiveTable(SparkSession.active(), new Settings(properties));
    }

    @Override
    public BaseRelation createRelation(
            SQLContext context,
            SaveMode mode,
            scala.collection.immutable.Map<String, String> options,
            Dataset<Row> rows) {
        GuardedWrite.run(rows, mode, new Settings(ArchiveFileFormat.asJava(options)));
        return new BaseRelation() {
            @Override
            public SQLContext sqlContext() {
                return context;
            }

            @Override
            public StructType schema() {
                return Columns.FIXED;
            }
        };
    }
}
