package dev.refrain.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.datasources.FileStatusWithMetadata;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The archives among the files of Spark's index, which has applied the options on names and times and followed any
 * streaming sink's log. The rest is this source's own: a folder gives only its {@code .rfn} files, a pattern passes over
 * hidden folders, and a hidden file is read if it is named.
 */
final class Listing {
    private record Found(int root, String order, ArchiveFile file) {}

    private final PartitioningAwareFileIndex index;
    private final Settings settings;
    private final Set<Path> named = new HashSet<>();
    private final List<FileStatus> namedAndHidden = new ArrayList<>();

    Listing(PartitioningAwareFileIndex index, Settings settings) {
        this.index = index;
        this.settings = settings;
        try {
            for (String name : settings.paths()) {
                Path path = new Path(name);
                FileSystem system = path.getFileSystem(index.hadoopConf());
                named.add(system.makeQualified(path));
                if (isHidden(path) && !settings.hasPartitionColumns() && system.exists(path)) {
                    namedAndHidden.add(system.getFileStatus(path));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    StructType partitionColumns() {
        return settings.hasPartitionColumns() ? index.partitionSchema() : new StructType();
    }

    /** In the order of the paths, and under each depth first by name. */
    List<ArchiveFile> archives() {
        Map<Path, List<Integer>> roots = new HashMap<>();
        int place = 0;
        for (Path root : CollectionConverters.asJava(index.rootPaths())) {
            roots.computeIfAbsent(root, path -> new ArrayList<>()).add(place++);
        }
        List<Found> found = new ArrayList<>();
        Set<Path> listed = new HashSet<>();
        Seq<Expression> noFilters =
                CollectionConverters.asScala(List.<Expression>of()).toList();
        for (PartitionDirectory folder : CollectionConverters.asJava(index.listFiles(noFilters, noFilters))) {
            List<@Nullable Object> values = new ArrayList<>();
            for (StructField column : partitionColumns().fields()) {
                values.add(folder.values().get(values.size(), column.dataType()));
            }
            for (FileStatusWithMetadata file : CollectionConverters.asJava(folder.files())) {
                listed.add(file.getPath());
                add(file.fileStatus(), values, roots, found);
            }
        }
        for (FileStatus file : namedAndHidden) {
            if (file.isFile() && file.getLen() > 0 && index.matchPathPattern(file) && listed.add(file.getPath())) {
                add(file, List.of(), roots, found);
            }
        }
        found.sort(Comparator.comparingInt(Found::root).thenComparing(Found::order));
        return found.stream().map(Found::file).toList();
    }

    private void add(
            FileStatus status, List<@Nullable Object> values, Map<Path, List<Integer>> roots, List<Found> found) {
        Path path = status.getPath();
        boolean wanted = path.getName().endsWith(HadoopFiles.SUFFIX) || settings.filtersNames();
        List<Integer> places = new ArrayList<>();
        boolean underRoot = false;
        for (Path above = path; above != null; above = above.getParent()) {
            List<Integer> here = roots.getOrDefault(above, List.of());
            underRoot |= !here.isEmpty();
            if ((wanted || above.equals(path)) && (named.contains(above) || !isHidden(above))) {
                places.addAll(here);
            }
        }
        if (!underRoot && wanted) {
            places.add(0); // A sink's log may name its files in another form than its folder was given in.
        }
        // A file is read once for each path that leads to it. Only a recursive index lists it just once.
        int times = index.recursiveFileLookup() ? places.size() : Math.min(1, places.size());
        ArchiveFile file = new ArchiveFile(path, status.getLen(), status.getModificationTime(), values);
        for (int root : places.subList(0, times)) {
            found.add(new Found(root, path.toString().replace('/', '\0'), file));
        }
    }

    /** Hidden names are those of markers and unfinished work, such as a commit protocol's {@code _temporary}. */
    private static boolean isHidden(Path path) {
        String name = path.getName();
        return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
    }
}
