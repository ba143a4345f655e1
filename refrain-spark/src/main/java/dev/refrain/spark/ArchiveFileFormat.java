package dev.refrain.spark;

import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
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
abstract class ArchiveFileFormat implements FileFormat {
    /** The format alone, to which {@link GuardedWrite} hands a write on. Public only because Spark makes it by name. */
    public static final class Unguarded extends ArchiveFileFormat {}

    static void requireLines(StructType schema) {
        if (schema.size() != 1 || !(schema.fields()[0].dataType() instanceof StringType)) {
            throw new IllegalArgumentException("an archive is written from one column of strings, not "
                    + schema.simpleString() + "; select the column of lines first");
        }
    }

    /** With the keys as they were spelt, since Hadoop's depend on case. */
    static java.util.Map<String, String> asJava(Map<String, String> options) {
        return CollectionConverters.asJava(
                options instanceof CaseInsensitiveMap<String> folded ? folded.originalMap() : options);
    }

    /** Spark comes here only when it would read without DataSource V2. */
    @Override
    public Option<StructType> inferSchema(SparkSession spark, Map<String, String> options, Seq<FileStatus> files) {
        throw new UnsupportedOperationException(
                "archives are read with format(\"refrain\").load(path), or CREATE TEMPORARY VIEW ... USING refrain");
    }

    @Override
    public OutputWriterFactory prepareWrite(
            SparkSession spark, Job job, Map<String, String> options, StructType schema) {
        requireLines(schema);
        Settings settings = new Settings(asJava(options));
        settings.checkCompression();
        return new Writers(settings.compression(), settings.writtenLineEnd());
    }

    @Override
    public String toString() {
        return "Refrain";
    }

    private static final class Writers extends OutputWriterFactory {
        private final TaskCompression compression;
        private final byte[] lineEnd;

        Writers(TaskCompression compression, byte[] lineEnd) {
            this.compression = compression;
            this.lineEnd = lineEnd;
        }

        @Override
        public String getFileExtension(TaskAttemptContext context) {
            return HadoopFiles.SUFFIX;
        }

        @Override
        public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext context) {
            return new LineWriter(path, context.getConfiguration(), compression.options(), lineEnd);
        }
    }
}
