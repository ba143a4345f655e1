package dev.refrain.filesystem;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Members;
import dev.refrain.Options;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;

/** One open archive as a file system. Thread-safe. */
final class CollectionFileSystem extends FileSystem {
    static final Set<String> VIEWS = Set.of("basic", "owner", "posix");

    private final CollectionFileSystemProvider provider;
    private final Path file;
    private final Archive archive;
    private final MemberTree tree;
    private final FileTime modified;
    private final FileStore store;

    /** A channel holds nothing that needs closing, so one that its user has dropped is forgotten. */
    private final Set<SeekableByteChannel> channels = Collections.newSetFromMap(new WeakHashMap<>());

    private volatile boolean open = true;

    CollectionFileSystem(CollectionFileSystemProvider provider, Path file, Options options) throws IOException {
        this.provider = provider;
        this.file = file.toAbsolutePath();
        this.modified = Files.getLastModifiedTime(file);
        this.archive = Archive.open(file, options);
        try {
            this.tree = new MemberTree(archive, Members.of(archive, file));
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
        this.store = new CollectionFileStore(file.toString(), archive.text().length());
    }

    Path file() {
        return file;
    }

    MemberTree tree() {
        return tree;
    }

    FileTime modified() {
        return modified;
    }

    FileStore store() {
        return store;
    }

    synchronized SeekableByteChannel newChannel(Member member) {
        if (!open) {
            throw new ClosedFileSystemException();
        }
        SeekableByteChannel channel = archive.text(member).newChannel();
        channels.add(channel);
        return channel;
    }

    @Override
    public CollectionFileSystemProvider provider() {
        return provider;
    }

    @Override
    public synchronized void close() throws IOException {
        if (open) {
            open = false;
            provider.forget(this);
            for (SeekableByteChannel channel : channels) {
                channel.close();
            }
            archive.close();
        }
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public boolean isReadOnly() {
        return true;
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of(getPath("/"));
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of(store);
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return VIEWS;
    }

    @Override
    public Path getPath(String first, String... more) {
        StringBuilder text = new StringBuilder(first);
        for (String name : more) {
            text.append(text.isEmpty() ? "" : "/").append(name);
        }
        return CollectionPath.parse(this, text.toString());
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        int colon = syntaxAndPattern.indexOf(':');
        if (colon <= 0) {
            throw new IllegalArgumentException("'" + syntaxAndPattern + "' does not start with glob: or regex:");
        }
        String syntax = syntaxAndPattern.substring(0, colon);
        String text = syntaxAndPattern.substring(colon + 1);
        Pattern pattern =
                switch (syntax.toLowerCase(Locale.ROOT)) {
                    case "glob" -> PathGlobs.compile(text);
                    case "regex" -> Pattern.compile(text);
                    default -> throw new UnsupportedOperationException("there is no syntax '" + syntax + "'");
                };
        return path -> pattern.matcher(path.toString()).matches();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException("an archive has no register of users");
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException("an open archive never changes");
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
