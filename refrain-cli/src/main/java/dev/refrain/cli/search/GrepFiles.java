package dev.refrain.cli.search;

import dev.refrain.PathBytes;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files that grep searches: its operands, and with {@code -r} those under directories, in the order of their names. */
final class GrepFiles {
    /** A name yet to be looked at. {@code parent} is null for an operand. */
    private record Entry(Argument name, @Nullable Directory parent) {}

    /** A directory being listed, by the key that tells when a link leads back to it. */
    private record Directory(@Nullable Object key, @Nullable Directory parent) {}

    private static final Argument HERE = Argument.of(".");

    private final ArrayDeque<Entry> pending = new ArrayDeque<>();
    private final GrepFilters filters;
    private final Console console;
    private final boolean recursive;
    private final boolean followsLinks;
    private boolean several;

    GrepFiles(List<Argument> operands, GrepFilters filters, Arguments arguments, Console console) {
        this.filters = filters;
        this.console = console;
        followsLinks = arguments.has(GrepOptions.DEREFERENCE);
        recursive = followsLinks || arguments.has(GrepOptions.RECURSIVE);
        several = operands.size() > 1;
        for (Argument operand : operands.isEmpty() ? List.of(recursive ? HERE : Argument.STANDARD_STREAM) : operands) {
            pending.add(new Entry(operand, null));
        }
    }

    /** Whether there may be more than one file, so that lines are printed after their file's name. */
    boolean areSeveral() {
        return several;
    }

    /** Null at the end. After a failure, the next call goes on with the other files. */
    @Nullable
    Argument next() throws IOException {
        for (Entry entry = pending.poll(); entry != null; entry = pending.poll()) {
            Argument name = entry.name();
            if (!recursive || (entry.parent() == null && name.isStandardStream())) {
                return name;
            }
            console.concerning(name.text());
            BasicFileAttributes attributes = followsLinks || entry.parent() == null
                    ? Files.readAttributes(name.path(), BasicFileAttributes.class)
                    : Files.readAttributes(name.path(), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (attributes.isDirectory()) {
                several = true;
                if (name == HERE || !filters.excludesDirectory(name.text())) {
                    enter(entry, attributes.fileKey());
                }
            } else if (entry.parent() == null || (attributes.isRegularFile() && !filters.excludes(name.text()))) {
                return name.isStandardStream() ? Argument.of("./-") : name;
            }
        }
        return null;
    }

    private void enter(Entry entry, @Nullable Object key) throws IOException {
        for (Directory above = entry.parent(); above != null; above = above.parent()) {
            if (key != null && key.equals(above.key())) {
                console.warn(entry.name() + ": warning: recursive directory loop");
                return;
            }
        }
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> listing =
                Files.newDirectoryStream(entry.name().path())) {
            for (Path child : listing) {
                children.add(child);
            }
        } catch (DirectoryIteratorException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        children.sort(Collections.reverseOrder());
        Argument name = entry.name();
        byte[] prefix = name == HERE ? new byte[0] : (name.text().endsWith("/") ? name : name.withSuffix("/")).bytes();
        Directory directory = new Directory(key, entry.parent());
        for (Path child : children) {
            ByteArrayOutputStream joined = new ByteArrayOutputStream();
            joined.writeBytes(prefix);
            joined.writeBytes(PathBytes.toBytes(child.getFileName()));
            pending.push(new Entry(new Argument(joined.toByteArray()), directory));
        }
    }
}
