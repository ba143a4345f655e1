package dev.refrain.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.refrain.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options of a read or a write, each checked when it is asked for. */
final class Settings {
    static final long UNSET = 0;

    /** Fits an executor of the default size. Fixed, since it decides where volumes close. */
    private static final long WRITING_MEMORY = 512L << 20;

    private static final int MAX_TASKS = 1 << 20;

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

    Compression compression() {
        Options checked = Options.defaults().withMemory(memory() == UNSET ? WRITING_MEMORY : memory());
        String level = options.get("level");
        if (level != null) {
            if (!level.matches("[1-9]")) {
                throw new IllegalArgumentException("the level must be from 1 to 9, not '" + level + "'");
            }
            checked = checked.withLevel(Integer.parseInt(level));
        }
        checked = checked.withScheme(options.getOrDefault("scheme", checked.scheme()));
        return new Compression(checked.scheme(), checked.level(), checked.memory());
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
