package dev.refrain.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.refrain.Options;
import dev.refrain.hadoop.RefrainCodec;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.jdk.javaapi.CollectionConverters;

/** The options of a read or a write, each checked when it is asked for. Case does not matter in their names. */
final class Settings {
    static final long UNSET = 0;

    /** Fits an executor of the default size. Fixed, since the archive's bytes depend on it. */
    private static final long WRITING_MEMORY = 512L << 20;

    private static final int MAX_TASKS = 1 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(RefrainSource.class);

    /** Ours, and those that Spark's own code follows for us. */
    private static final String READING = "path paths splitSize memory partitionColumns lineSep encoding wholetext"
            + " compression ignoreCorruptFiles ignoreMissingFiles recursiveFileLookup pathGlobFilter modifiedBefore"
            + " modifiedAfter timeZone basePath ignoreInvalidPartitionPaths ignoredPathSegmentRegex";

    private static final String WRITING = "path level scheme memory lineSep encoding compression maxRecordsPerFile"
            + " partitionOverwriteMode timeZone";

    private final CaseInsensitiveStringMap options;

    Settings(Map<String, String> options) {
        this.options = new CaseInsensitiveStringMap(options);
    }

    /** Refuses a split size that is too small for so much text. */
    static void requireFewTasks(double textBytes, long splitSize) {
        if (textBytes / splitSize > MAX_TASKS) {
            throw new IllegalArgumentException(
                    "a split size of " + splitSize + " bytes would make more than " + MAX_TASKS + " tasks; raise it");
        }
    }

    /** These settings, with others on top. */
    Settings with(CaseInsensitiveStringMap others) {
        Map<String, String> all = new HashMap<>(asMap());
        all.keySet().removeIf(others::containsKey);
        all.putAll(others.asCaseSensitiveMap());
        return new Settings(all);
    }

    Map<String, String> asMap() {
        return options.asCaseSensitiveMap();
    }

    /** Finds at once every fault that a read would meet in its options. */
    void checkForReading(SparkSession spark) {
        if (paths().isEmpty()) {
            throw new IllegalArgumentException("no path was given; pass one to load()");
        }
        if (hasPartitionColumns() && flag("recursiveFileLookup", false)) {
            throw new IllegalArgumentException("partitionColumns and recursiveFileLookup cannot both be true");
        }
        if (options.containsKey("basePath") && !hasPartitionColumns()) {
            throw new IllegalArgumentException("basePath applies only if partitionColumns is true");
        }
        splitSize();
        memory();
        lineEnds();
        tolerance(spark);
        checkCompression();
        warnOfOthers(READING);
    }

    void checkForWriting() {
        compression();
        writtenLineEnd();
        checkCompression();
        warnOfOthers(WRITING);
    }

    void checkCompression() {
        String codec = options.getOrDefault("compression", "refrain");
        if (!codec.equalsIgnoreCase("refrain") && !codec.equals(RefrainCodec.class.getName())) {
            throw new IllegalArgumentException(
                    "the option compression cannot be '" + codec + "' for archives; level and scheme take its place");
        }
    }

    /** For Spark's file index. Unlike Spark's own sources, this one looks into every folder unless it is told not to. */
    CaseInsensitiveStringMap forListing() {
        boolean recursive = flag("recursiveFileLookup", !hasPartitionColumns());
        return with(new CaseInsensitiveStringMap(Map.of("recursiveFileLookup", String.valueOf(recursive)))).options;
    }

    boolean hasPartitionColumns() {
        return flag("partitionColumns", false);
    }

    /** Whether the user says which files of a folder are archives. */
    boolean filtersNames() {
        return options.containsKey("pathGlobFilter");
    }

    Tolerance tolerance(SparkSession spark) {
        SQLConf sql = spark.sessionState().conf();
        return new Tolerance(
                flag("ignoreMissingFiles", sql.ignoreMissingFiles()),
                flag("ignoreCorruptFiles", sql.ignoreCorruptFiles()));
    }

    LineBreaks lineEnds() {
        LineBreaks ends = options.containsKey("lineSep") ? LineBreaks.at(writtenLineEnd()) : LineBreaks.USUAL;
        return flag("wholetext", false) ? LineBreaks.NONE : ends;
    }

    /** As in Spark's text source, {@code encoding} says only how {@code lineSep} is spelt: lines stay bytes. */
    byte[] writtenLineEnd() {
        if (!options.containsKey("lineSep")) {
            return new byte[] {'\n'};
        }
        String separator = options.get("lineSep");
        if (separator == null || separator.isEmpty()) {
            throw new IllegalArgumentException("lineSep cannot be empty");
        }
        String encoding = options.getOrDefault("encoding", "UTF-8");
        try {
            return separator.getBytes(Charset.forName(encoding));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the encoding '" + encoding + "' is unknown", e);
        }
    }

    /** The columns of {@code partitionBy}, which Spark passes as an option. */
    List<String> partitionedBy() {
        String names = options.get(DataSourceUtils.PARTITIONING_COLUMNS_KEY());
        return names == null
                ? List.of()
                : CollectionConverters.asJava(DataSourceUtils.decodePartitioningColumns(names));
    }

    boolean overwritesDynamically(SQLConf sql) {
        String session = sql.getConfString(SQLConf.PARTITION_OVERWRITE_MODE().key());
        return options.getOrDefault("partitionOverwriteMode", session).equalsIgnoreCase("dynamic");
    }

    /** Spark passes one path as it is, and several as a JSON array. */
    List<String> paths() {
        List<String> paths = new ArrayList<>();
        String several = options.get("paths");
        if (several != null) {
            try {
                paths.addAll(List.of(new ObjectMapper().readValue(several, String[].class)));
            } catch (JsonProcessingException e) {
                throw new IllegalArgumentException("paths must be a JSON array of strings, not '" + several + "'", e);
            }
        }
        String one = options.get("path");
        if (one != null) {
            paths.add(one);
        }
        return paths;
    }

    /** Bytes of text for each task, or {@link #UNSET}. */
    long splitSize() {
        return size("splitSize", "the split size");
    }

    /** Bytes of heap for each task, or {@link #UNSET}. */
    long memory() {
        long memory = size("memory", "the memory limit");
        return memory == UNSET ? UNSET : Options.defaults().withMemory(memory).memory();
    }

    TaskCompression compression() {
        Options checked = Options.defaults().withMemory(memory() == UNSET ? WRITING_MEMORY : memory());
        String level = options.get("level");
        if (level != null) {
            if (!level.matches("[1-9]")) {
                throw new IllegalArgumentException("the level must be from 1 to 9, not '" + level + "'");
            }
            checked = checked.withLevel(Integer.parseInt(level));
        }
        checked = checked.withScheme(options.getOrDefault("scheme", checked.scheme()));
        return new TaskCompression(checked.scheme(), checked.level(), checked.memory());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && options.equals(settings.options);
    }

    @Override
    public int hashCode() {
        return options.hashCode();
    }

    /** Names with a dot are Hadoop's, and those that start with two underscores are Spark's own. */
    private void warnOfOthers(String known) {
        List<String> names = List.of(known.split(" "));
        for (String name : asMap().keySet()) {
            if (!name.contains(".") && !name.startsWith("__") && names.stream().noneMatch(name::equalsIgnoreCase)) {
                LOG.warn("The option {} is not one of the source refrain, and only goes to Hadoop's settings", name);
            }
        }
    }

    private boolean flag(String key, boolean otherwise) {
        String text = options.getOrDefault(key, String.valueOf(otherwise));
        if (!"true".equalsIgnoreCase(text) && !"false".equalsIgnoreCase(text)) {
            throw new IllegalArgumentException(key + " must be true or false, not '" + text + "'");
        }
        return Boolean.parseBoolean(text);
    }

    private long size(String key, String what) {
        String text = options.get(key);
        if (text == null) {
            return UNSET;
        }
        String problem = what + " must be a positive size such as 65536, 64m or 2g, not '" + text + "'";
        long size;
        try {
            size = JavaUtils.byteStringAsBytes(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(problem, e);
        }
        if (size <= 0) {
            throw new IllegalArgumentException(problem);
        }
        return size;
    }
}
