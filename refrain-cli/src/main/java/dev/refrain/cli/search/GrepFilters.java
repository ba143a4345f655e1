package dev.refrain.cli.search;

import dev.refrain.NamePattern;
import dev.refrain.cli.Arguments;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses files, members and directories by their names, as {@code --include} and {@code --exclude} ask. */
final class GrepFilters {
    private record Filter(NamePattern pattern, boolean includes) {}

    private final List<Filter> filters = new ArrayList<>();
    private final List<NamePattern> excludedDirectories = new ArrayList<>();

    GrepFilters(Arguments arguments) {
        for (Arguments.Given given : arguments.inOrder()) {
            String text = given.value().text();
            if (given.option() == GrepOptions.INCLUDE || given.option() == GrepOptions.EXCLUDE) {
                filters.add(new Filter(NamePattern.compile(text), given.option() == GrepOptions.INCLUDE));
            } else if (given.option() == GrepOptions.EXCLUDE_DIR) {
                excludedDirectories.add(NamePattern.compile(withoutSlash(text)));
            }
        }
    }

    /**
     * For a text that has two names, such as {@code x.log.gz} and {@code x.log}. The last filter that matches either
     * decides; if none does, the opposite of what the first would.
     */
    boolean wants(String name, String alias) {
        Filter last = lastMatching(name, alias);
        return last != null
                ? last.includes()
                : filters.isEmpty() || !filters.get(0).includes();
    }

    /** For a member of a collection, whose directories are excluded as those on disk are. */
    boolean wantsMember(String name) {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            if (excludesDirectory(name.substring(0, slash))) {
                return false;
            }
        }
        return wants(name, name);
    }

    /** Whether a file is ruled out by its own name, whatever it holds. */
    boolean excludes(String name) {
        Filter last = lastMatching(name, name);
        return last != null && !last.includes();
    }

    boolean excludesDirectory(String name) {
        for (NamePattern pattern : excludedDirectories) {
            if (pattern.matches(withoutSlash(name))) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Filter lastMatching(String name, String alias) {
        for (int i = filters.size() - 1; i >= 0; i--) {
            NamePattern pattern = filters.get(i).pattern();
            if (pattern.matches(name) || (!alias.equals(name) && pattern.matches(alias))) {
                return filters.get(i);
            }
        }
        return null;
    }

    private static String withoutSlash(String name) {
        return name.length() > 1 && name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
    }
}
