package dev.refrain.filesystem;

import java.nio.file.FileStore;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileStoreAttributeView;
import org.jspecify.annotations.Nullable;

/** The archive as a store that is as large as its text, and full. */
final class CollectionFileStore extends FileStore {
    private final String name;
    private final long length;

    CollectionFileStore(String name, long length) {
        this.name = name;
        this.length = length;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String type() {
        return CollectionUris.SCHEME;
    }

    @Override
    public boolean isReadOnly() {
        return true;
    }

    @Override
    public long getTotalSpace() {
        return length;
    }

    @Override
    public long getUsableSpace() {
        return 0;
    }

    @Override
    public long getUnallocatedSpace() {
        return 0;
    }

    @Override
    public boolean supportsFileAttributeView(Class<? extends FileAttributeView> type) {
        return type.isAssignableFrom(MemberAttributeView.class);
    }

    @Override
    public boolean supportsFileAttributeView(String view) {
        return CollectionFileSystem.VIEWS.contains(view);
    }

    @Override
    public <V extends FileStoreAttributeView> @Nullable V getFileStoreAttributeView(Class<V> type) {
        return null;
    }

    @Override
    public Object getAttribute(String attribute) {
        return switch (attribute) {
            case "totalSpace" -> length;
            case "usableSpace", "unallocatedSpace" -> 0L;
            default -> throw new UnsupportedOperationException("there is no attribute '" + attribute + "'");
        };
    }
}
