package dev.refrain.filesystem;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The entries of one directory that a filter accepts. */
final class DirectoryListing implements DirectoryStream<Path> {
    private final CollectionPath directory;
    private final Filter<? super Path> filter;
    private final Iterator<String> names;
    private boolean iterated;
    private volatile boolean closed;

    DirectoryListing(CollectionPath directory, Filter<? super Path> filter) throws IOException {
        MemberTree.Node node = directory.node();
        if (!node.isDirectory()) {
            throw new NotDirectoryException(directory.toString());
        }
        this.directory = directory;
        this.filter = filter;
        this.names = node.childNames().iterator();
    }

    @Override
    public synchronized Iterator<Path> iterator() {
        if (closed || iterated) {
            throw new IllegalStateException("a directory stream gives one iterator, while it is open");
        }
        iterated = true;
        return new Entries();
    }

    @Override
    public void close() {
        closed = true;
    }

    private final class Entries implements Iterator<Path> {
        private @Nullable Path next;

        @Override
        public boolean hasNext() {
            while (next == null && !closed && names.hasNext()) {
                Path entry = directory.child(names.next());
                try {
                    next = filter.accept(entry) ? entry : null;
                } catch (IOException e) {
                    throw new DirectoryIteratorException(e);
                }
            }
            return next != null;
        }

        @Override
        public Path next() {
            Path entry = hasNext() ? next : null;
            if (entry == null) {
                throw new NoSuchElementException();
            }
            next = null;
            return entry;
        }
    }
}
