package dev.refrain.cli.io;

import dev.refrain.PathBytes;
import dev.refrain.PendingFile;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.StandardOutputFailure;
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
import java.util.Deque;
import java.util.List;

/** Finds the files that {@code -r} stands for. */
public final class FileTree {
    private FileTree() {}

    /**
     * The regular files at any depth in a directory, in order of name. Links within it are not followed. What cannot be
     * read is reported, and the rest is still found.
     */
    public static List<Argument> filesIn(Path directory, Console console) throws StandardOutputFailure {
        List<Argument> files = new ArrayList<>();
        Deque<Path> unseen = new ArrayDeque<>();
        pushEntries(directory, unseen, console);
        while (!unseen.isEmpty()) {
            Path path = unseen.pop();
            try {
                BasicFileAttributes kind =
                        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                if (kind.isDirectory()) {
                    pushEntries(path, unseen, console);
                } else if (!kind.isRegularFile()) {
                    console.warning(path + ": not a regular file, so it is passed over");
                } else if (!PendingFile.isPending(path)) {
                    files.add(new Argument(PathBytes.toBytes(path)));
                }
            } catch (IOException e) {
                console.report(Failure.of(path.toString(), e));
            }
        }
        return files;
    }

    private static void pushEntries(Path directory, Deque<Path> unseen, Console console) throws StandardOutputFailure {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
            for (Path entry : stream) {
                entries.add(entry);
            }
        } catch (IOException e) {
            console.report(Failure.of(directory.toString(), e));
        } catch (DirectoryIteratorException e) {
            console.report(Failure.of(directory.toString(), new IOException(e.getMessage(), e)));
        }
        entries.sort(Collections.reverseOrder());
        for (Path entry : entries) {
            unseen.push(entry);
        }
    }
}
