package dev.refrain.spark;

import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import scala.Option;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Archives as a format that Spark writes files in. Spark chooses their names, and commits or discards them. */
abstract class ArchiveFormat implements FileFormat {
    /** Spark comes here only when it would read without DataSource V2. */
    @Override
    public Option<StructType> inferSchema(SparkSession spark, Map<String, String> options, Seq<FileStatus> files) {
        throw new UnsupportedOperationException(
                "archives are read with format(\"refrain\").load(path), or CREATE TEMPORARY VIEW ... USING refrain");
    }

    @Override
    public OutputWriterFactory prepareWrite(
            SparkSession spark, Job job, Map<String, String> options, StructType schema) {
        if (schema.size() != 1 || !(schema.fields()[0].dataType() instanceof StringType)) {
            throw new IllegalArgumentException("an archive is written from one column of strings, not "
                    + schema.simpleString() + "; select the column of lines first");
        }
        return new Writers(new Settings(CollectionConverters.asJava(options)).compression());
    }

    private static final class Writers extends OutputWriterFactory {
        private final Compression compression;

        Writers(Compression compression) {
            this.compression = compression;
        }

        @Override
        public String getFileExtension(TaskAttemptContext context) {
            return HadoopFiles.SUFFIX;
        }

        @Override
        public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext context) {
            return new LineWriter(path, context.getConfiguration(), compression.options());
        }
    }
}
