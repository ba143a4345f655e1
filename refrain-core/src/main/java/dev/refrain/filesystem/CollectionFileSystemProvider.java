package dev.refrain.filesystem;

import dev.refrain.Member;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotLinkException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.spi.FileSystemProvider;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Opens an archive as a read-only file system, for {@link java.nio.file.FileSystems}. The environment may have {@link
 * Options} under the key {@code options}.
 */
public final class CollectionFileSystemProvider extends FileSystemProvider {
    private static final String OPTIONS = "options";
    private static final int START_BYTES = 16;

    /** Those that were opened by URI, and so can be found by one, under their archives' paths. */
    private final Map<Path, CollectionFileSystem> registered = new ConcurrentHashMap<>();

    /** For the service loader. */
    public CollectionFileSystemProvider() {}

    @Override
    public String getScheme() {
        return CollectionUris.SCHEME;
    }

    /** Every provider is offered every file, and declines another's by {@link UnsupportedOperationException}. */
    @Override
    public FileSystem newFileSystem(Path path, Map<String, ?> environment) throws IOException {
        if (!isArchive(path)) {
            throw new UnsupportedOperationException(path + " is not a Refrain archive");
        }
        return new CollectionFileSystem(this, path, options(environment));
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) throws IOException {
        Path file = CollectionUris.archive(uri);
        CollectionFileSystem system = new CollectionFileSystem(this, file, options(environment));
        if (registered.putIfAbsent(file.normalize(), system) != null) {
            system.close();
            throw new FileSystemAlreadyExistsException(uri.toString());
        }
        return system;
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        FileSystem system = registered.get(CollectionUris.archive(uri).normalize());
        if (system == null) {
            throw new FileSystemNotFoundException(uri.toString());
        }
        return system;
    }

    @Override
    public Path getPath(URI uri) {
        return getFileSystem(uri).getPath(CollectionUris.path(uri));
    }

    void forget(CollectionFileSystem system) {
        registered.remove(system.file().normalize(), system);
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        if (options.contains(StandardOpenOption.WRITE)
                || options.contains(StandardOpenOption.APPEND)
                || options.contains(StandardOpenOption.DELETE_ON_CLOSE)) {
            throw new ReadOnlyFileSystemException();
        }
        CollectionPath own = CollectionPath.cast(path);
        MemberTree.Node node =
                options.contains(LinkOption.NOFOLLOW_LINKS) ? own.node(LinkOption.NOFOLLOW_LINKS) : own.node();
        Member member = node.member();
        if (member == null || !member.isFile()) {
            throw new FileSystemException(
                    path.toString(), null, node.isDirectory() ? "Is a directory" : "Not a regular file");
        }
        return own.getFileSystem().newChannel(member);
    }

    @Override
    public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        return Channels.newInputStream(newByteChannel(path, new HashSet<>(List.of(options))));
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path directory, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        return new DirectoryListing(CollectionPath.cast(directory), filter);
    }

    @Override
    public Path readSymbolicLink(Path link) throws IOException {
        CollectionPath own = CollectionPath.cast(link);
        MemberTree.Node node = own.node(LinkOption.NOFOLLOW_LINKS);
        if (!node.isLink()) {
            throw new NotLinkException(link.toString());
        }
        return own.getFileSystem().getPath(own.getFileSystem().tree().target(node));
    }

    @Override
    public boolean isSameFile(Path one, Path other) throws IOException {
        CollectionPath own = CollectionPath.cast(one);
        return own.equals(other) || (other instanceof CollectionPath second && own.node() == second.node());
    }

    @Override
    public boolean isHidden(Path path) {
        Path name = CollectionPath.cast(path).getFileName();
        return name != null && name.toString().startsWith(".");
    }

    @Override
    public FileStore getFileStore(Path path) throws IOException {
        checkAccess(path);
        return CollectionPath.cast(path).getFileSystem().store();
    }

    /** Whoever can open the archive can read all of it. */
    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        MemberAttributes attributes = attributes(path);
        for (AccessMode mode : modes) {
            if (mode == AccessMode.WRITE
                    || (mode == AccessMode.EXECUTE
                            && !attributes.permissions().contains(PosixFilePermission.OWNER_EXECUTE))) {
                throw new AccessDeniedException(path.toString());
            }
        }
    }

    @Override
    public <V extends FileAttributeView> @Nullable V getFileAttributeView(
            Path path, Class<V> type, LinkOption... options) {
        if (!type.isAssignableFrom(MemberAttributeView.class)) {
            return null;
        }
        String name = type == BasicFileAttributeView.class
                ? "basic"
                : type == FileOwnerAttributeView.class ? "owner" : "posix";
        return type.cast(new MemberAttributeView(name, CollectionPath.cast(path), options));
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        if (!type.isAssignableFrom(MemberAttributes.class)) {
            throw new UnsupportedOperationException("members have no " + type.getSimpleName());
        }
        return type.cast(attributes(path, options));
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) throws IOException {
        return attributes(path, options).select(names);
    }

    @Override
    public void setAttribute(Path path, String name, Object value, LinkOption... options) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void createDirectory(Path directory, FileAttribute<?>... attributes) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void createSymbolicLink(Path link, Path target, FileAttribute<?>... attributes) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void createLink(Path link, Path existing) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void delete(Path path) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void move(Path source, Path target, CopyOption... options) {
        throw new ReadOnlyFileSystemException();
    }

    private static MemberAttributes attributes(Path path, LinkOption... options) throws IOException {
        CollectionPath own = CollectionPath.cast(path);
        return new MemberAttributes(own.node(options), own.getFileSystem().modified());
    }

    /** A file that cannot be read is declined too, unless its name says that it is meant for this provider. */
    private static boolean isArchive(Path path) throws IOException {
        boolean claimed = path.toString().endsWith(".rfn");
        if (claimed || !Files.isRegularFile(path)) {
            return claimed && !Files.isDirectory(path);
        }
        try (InputStream in = Files.newInputStream(path)) {
            return RefrainInputStream.matches(in.readNBytes(START_BYTES));
        } catch (IOException e) {
            return false;
        }
    }

    private static Options options(Map<String, ?> environment) {
        Object given = environment.get(OPTIONS);
        if (given != null && !(given instanceof Options)) {
            throw new IllegalArgumentException("'" + OPTIONS + "' must be a dev.refrain.Options");
        }
        return given == null ? Options.defaults() : (Options) given;
    }
}
