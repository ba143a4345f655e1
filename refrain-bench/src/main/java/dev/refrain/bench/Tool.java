package dev.refrain.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A compressor at one level: the commands that write to standard output, less the file's name. */
record Tool(String family, String level, List<String> compress, List<String> decompress) {
    /** zstd's and brotli's largest windows are turned on from these levels; the low levels keep their own. */
    private static final int ZSTD_LONG_FROM = 19;

    private static final int BROTLI_LARGE_FROM = 10;

    static List<Tool> parseAll(String list) {
        return Arrays.stream(list.split(",", -1)).map(Tool::parse).toList();
    }

    /** Takes {@code xz} or {@code xz:1}. Without a level, the peers run at their smallest. */
    static Tool parse(String name) {
        if (!name.matches("[a-z]+(:[0-9]{1,2})?|xz:[0-9]e")) {
            throw new IllegalArgumentException("'" + name + "' is not TOOL or TOOL:LEVEL");
        }
        String[] words = name.split(":", 2);
        String given = words.length == 2 ? words[1] : "";
        return switch (words[0]) {
            case "refrain" -> {
                String level = given.isEmpty() ? "6" : given;
                String launcher = System.getProperty("refrain.launcher", "refrain");
                yield new Tool("refrain", level, List.of(launcher, "-c", "-" + level), List.of(launcher, "-dc"));
            }
            case "xz" -> {
                String level = given.isEmpty() ? "9e" : given;
                yield new Tool("xz", level, words("xz -c -T1 -" + level), words("xz -dc"));
            }
            case "zstd" -> {
                int level = given.isEmpty() ? 22 : Integer.parseInt(given);
                String window = level >= ZSTD_LONG_FROM ? " --ultra --long=31" : "";
                yield new Tool(
                        "zstd", "" + level, words("zstd -cq" + window + " -" + level), words("zstd -dcq --long=31"));
            }
            case "brotli" -> {
                int level = given.isEmpty() ? 11 : Integer.parseInt(given);
                String window = level >= BROTLI_LARGE_FROM ? " --large_window=30" : "";
                yield new Tool("brotli", "" + level, words("brotli -c -q " + level + window), words("brotli -dc"));
            }
            default -> throw new IllegalArgumentException("no tool '" + words[0] + "'; try --help");
        };
    }

    String name() {
        return family + " -" + level;
    }

    static List<String> with(List<String> command, Object... more) {
        return Stream.concat(command.stream(), Arrays.stream(more).map(Object::toString))
                .toList();
    }

    private static List<String> words(String command) {
        return List.of(command.split(" ", -1));
    }
}
